import { sha256 } from '@noble/hashes/sha2.js';

/** Node's own SHA-256 is faster, but takes 4 ms to load. Up to this length, that is more than it saves. */
const MAX_SHORT_LENGTH = 4096;

/** SHA-256 in hexadecimal. Text counts as its UTF-8 bytes. */
export function digestOf(content: string | Buffer): string {
  if (content.length <= MAX_SHORT_LENGTH) return Buffer.from(sha256(Buffer.from(content))).toString('hex');
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex');
}
