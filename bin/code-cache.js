// V8's code caches of the script, one for each command and version of Node. A header says what each was made for, since
// V8's own test is too weak: it accepts the cache of another Node with the same V8 version, of another source of the
// same length, or with damaged bytes, and then crashes or runs the wrong code. The header is followed by the cache,
// twice, because comparing two copies takes a tenth of the time that loading zlib for a checksum would.
const fs = require('node:fs');

const FOLDER = `${__dirname}/../dist/cache`;
const PIECE_BYTES = 2 ** 16;

const fileOf = (name) => `${FOLDER}/${name}-${process.version}.bin`;

/** The script, this Node and its flags. The size of the program tells apart two builds of one version. */
function headerOf(scriptId) {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  const node = [
    versions.node,
    versions.v8,
    platform,
    arch,
    fs.statSync(execPath).size,
    execArgv,
    env.NODE_OPTIONS || '',
  ];
  return Buffer.from(`${JSON.stringify([scriptId, ...node])}\n`);
}

/** Whether the next bytes of a file are these. */
function continuesWith(descriptor, bytes) {
  const piece = Buffer.allocUnsafeSlow(Math.min(PIECE_BYTES, bytes.length));
  for (let at = 0; at < bytes.length; at += piece.length) {
    const length = Math.min(piece.length, bytes.length - at);
    if (fs.readSync(descriptor, piece, 0, length) < length) return false;
    if (piece.compare(bytes, at, at + length, 0, length) !== 0) return false;
  }
  return true;
}

/**
 * The cache, if it is whole and this very Node made it from this very script. It is read into the buffer `spare` if it
 * fits there, since fresh memory costs a millisecond for each megabyte.
 */
function readCodeCache(name, scriptId, spare) {
  let descriptor;
  try {
    descriptor = fs.openSync(fileOf(name));
    const header = headerOf(scriptId);
    const length = (fs.fstatSync(descriptor).size - header.length) / 2;
    if (!Number.isInteger(length) || length < 1 || !continuesWith(descriptor, header)) return undefined;
    const cache = length <= spare.length ? spare.subarray(0, length) : Buffer.allocUnsafeSlow(length);
    return fs.readSync(descriptor, cache) === length && continuesWith(descriptor, cache) ? cache : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Saves what V8 has compiled of the script so far. Where that fails, as in a read-only package, ritz does without. */
function writeCodeCache(name, scriptId, script) {
  const draft = `${fileOf(name)}.${Math.random()}`;
  try {
    fs.mkdirSync(FOLDER, { recursive: true });
    fs.writeFileSync(draft, headerOf(scriptId));
    const cache = script.createCachedData();
    fs.appendFileSync(draft, Buffer.concat([cache, cache]));
    fs.renameSync(draft, fileOf(name));
  } catch {
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
  }
}

module.exports = { readCodeCache, writeCodeCache };
