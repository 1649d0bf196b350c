// As much of the ZIP format as numpy writes: stored or deflated members, each below 4 GiB.
import { crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '../../errors.js';
import { formatBytes } from '../../text/format.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const [STORED, DEFLATED] = [0, 8];
const MAX_MEMBER_BYTES = 2 ** 30;

const damaged = (): InputError => new InputError('this .npz archive is damaged or cut short; save it again');

/** For each member's name, the function that unpacks it. */
export function membersOf(archive: Buffer): Map<string, () => Buffer> {
  const end = archive.lastIndexOf(END_OF_DIRECTORY);
  if (end === -1 || end + 22 > archive.length) throw damaged();
  const members = new Map<string, () => Buffer>();
  let at = archive.readUInt32LE(end + 16);
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    const entry = archive.subarray(at);
    if (entry.length < 46 || entry.readUInt32LE(0) !== DIRECTORY_ENTRY) throw damaged();
    const nameEnd = 46 + entry.readUInt16LE(28);
    members.set(entry.toString('utf8', 46, nameEnd), () => unpack(archive, entry));
    at += nameEnd + entry.readUInt16LE(30) + entry.readUInt16LE(32);
  }
  return members;
}

function unpack(archive: Buffer, entry: Buffer): Buffer {
  const [checksum, packedSize, size, position] = [16, 20, 24, 42].map((at) => entry.readUInt32LE(at));
  if (size > MAX_MEMBER_BYTES)
    throw new InputError(`an array of ${formatBytes(size)} is past the limit of ${formatBytes(MAX_MEMBER_BYTES)}`);
  const header = archive.subarray(position);
  const method = entry.readUInt16LE(10);
  if (header.length < 30 || (method !== STORED && method !== DEFLATED)) throw damaged();
  const start = 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = header.subarray(start, start + packedSize);
  const bytes = method === STORED ? packed : inflated(packed, size);
  if (bytes.length !== size || crc32(bytes) !== checksum) throw damaged();
  return bytes;
}

function inflated(packed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(1, size) });
  } catch {
    throw damaged();
  }
}
