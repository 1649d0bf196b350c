// The members of a ZIP archive. yauzl unpacks them and checks their sizes, but leaves the checksum to its caller.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { InputError } from '../../../errors.js';
import { formatBytes } from '../../../text/format.js';

const MAX_MEMBER_BYTES = 2 ** 30;

function damaged(): never {
  throw new InputError('this .npz archive is damaged or cut short; save it again');
}

async function unpack(archive: ZipFile, entry: Entry): Promise<Buffer> {
  const size = entry.uncompressedSize;
  if (size > MAX_MEMBER_BYTES)
    throw new InputError(`an array of ${formatBytes(size)} is past the limit of ${formatBytes(MAX_MEMBER_BYTES)}`);
  const bytes = await archive.openReadStreamPromise(entry).then(buffer).catch(damaged);
  return crc32(bytes) === entry.crc32 ? bytes : damaged();
}

/** For each member's name, the function that unpacks it. */
export async function zipMembers(bytes: Buffer): Promise<Map<string, () => Promise<Buffer>>> {
  const members = new Map<string, () => Promise<Buffer>>();
  try {
    const archive = await fromBufferPromise(bytes);
    for await (const entry of archive.eachEntry()) members.set(entry.fileName, () => unpack(archive, entry));
  } catch {
    damaged();
  }
  return members;
}
