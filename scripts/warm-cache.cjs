// Writes the command's code cache after a small run, so that it holds the functions that such a run compiles.
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { writeCodeCache } = require('../bin/code-cache.js');
const { launch } = require('../bin/launch.js');

const folder = mkdtempSync(join(tmpdir(), 'ritz-build-'));
process.argv.push('run', 'configs/starter.yaml', '--out', folder);
const { bundle, script } = launch();
process.on('exit', () => {
  writeCodeCache(bundle, script.createCachedData());
  rmSync(folder, { recursive: true });
});
