// V8's code cache for the command, behind a header that says what it was made for. V8's own test is too weak: it accepts
// the cache of another Node with the same V8 version, of another source of the same length, or with damaged bytes,
// and then crashes or runs the wrong code.
const { readFileSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const CODE_CACHE = join(__dirname, '../dist/cli.cache');

/** The header is padded with zeros to a multiple of this, since V8 would copy a cache that is not aligned. */
const ALIGNMENT = 8;

/** This Node and its flags. The size of the program tells apart two builds of one version. */
function nodeIdentity() {
  const { versions, platform, arch, execPath, execArgv, env } = process;
  return JSON.stringify([versions, platform, arch, statSync(execPath).size, execArgv, env.NODE_OPTIONS || '']);
}

function checksums(bundle, cache) {
  const { crc32 } = require('node:zlib');
  return `${crc32(bundle)} ${crc32(cache)}`;
}

/** The cache, if it is whole and this very Node made it from this very bundle. */
function readCodeCache(bundle) {
  try {
    const file = readFileSync(CODE_CACHE);
    const start = file.indexOf(0) + 1;
    const [node, sums] = file.toString('utf8', 0, start).split('\n');
    if (node !== nodeIdentity()) return undefined;
    const cache = file.subarray(Math.ceil(start / ALIGNMENT) * ALIGNMENT);
    return sums === checksums(bundle, cache) ? cache : undefined;
  } catch {
    return undefined;
  }
}

function writeCodeCache(bundle, cache) {
  const header = Buffer.from(`${nodeIdentity()}\n${checksums(bundle, cache)}\n\0`);
  const padded = Buffer.concat([header], Math.ceil(header.length / ALIGNMENT) * ALIGNMENT);
  writeFileSync(CODE_CACHE, Buffer.concat([padded, cache]));
}

module.exports = { readCodeCache, writeCodeCache };
