// Writes the command's code cache after a small run, so that it holds the functions that such a run compiles.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { CODE_CACHE, launch } = require('../bin/launch.js');

const folder = mkdtempSync(join(tmpdir(), 'ritz-build-'));
process.argv.push('run', 'configs/starter.yaml', '--out', folder);
const script = launch();
process.on('exit', () => {
  writeFileSync(CODE_CACHE, script.createCachedData());
  rmSync(folder, { recursive: true });
});
