import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { codeOf, InputError, messageOf } from '../errors.js';
import { canonicalPath, whenReady } from './file-system.js';
import { formatBytes } from './format.js';
import { type Source, sourceOf } from './source.js';

export const MAX_FILE_BYTES = 256 * 2 ** 20;

export function readSource(path: string): Source {
  return sourceOf(decode(readBytes(path)), displayName(path));
}

export function displayName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

const pipes = new Map<string, Buffer>();
const filesRead = new Set<string>();

/** The content of a file, or of standard input for `-`. A pipe can be read only once, so its content is kept. */
export function readBytes(path: string): Buffer {
  let descriptor = 0;
  try {
    const kept = pipes.get(path);
    if (kept) return kept;
    if (path !== '-') descriptor = openSync(path, 'r');
    const bytes = readToEnd(descriptor);
    if (descriptor !== 0 && fstatSync(descriptor).isFile()) filesRead.add(canonicalPath(path));
    else pipes.set(path, bytes);
    return bytes;
  } catch (error) {
    throw new InputError(`cannot read ${displayName(path)}: ${READ_FAILURES[codeOf(error) ?? ''] ?? messageOf(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Whether this process has taken the file as input, and so must not write over it. */
export function wasRead(path: string): boolean {
  return existsSync(path) && filesRead.has(canonicalPath(path));
}

/** Pipes have no size, so the limit is also checked while reading. */
function readToEnd(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  const chunks: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= MAX_FILE_BYTES; ) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
    const length = whenReady(() => readSync(descriptor, chunk));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    total += length;
  }
  throw new Error(`it is larger than the limit of ${formatBytes(MAX_FILE_BYTES)}`);
}

/** Text as editors save it: UTF-8, UTF-16 or Windows-1252, with any line ending and no-break spaces. */
export function decode(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '');
}

function decodeCharacters(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
