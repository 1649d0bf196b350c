// Compiling the bundle would take longer than a small run, so it starts from the code cache that the build made, where
// that fits. CommonJS spares starting the module loader.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { readCodeCache } = require('./code-cache.js');

const BUNDLE = join(__dirname, '../dist/cli.js');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs the command, and gives its source and its compiled script. */
function launch() {
  if (Number.parseInt(process.versions.node, 10) < 20) {
    fail(`ritz needs Node ${require('../package.json').engines.node}, and this is Node ${process.versions.node}`);
  }
  if (!existsSync(BUNDLE)) fail('ritz is not built yet; run `npm install` in its folder');
  const bundle = readFileSync(BUNDLE);
  // The build leaves only ASCII in it.
  const script = new Script(bundle.toString('latin1'), { filename: BUNDLE, cachedData: readCodeCache(bundle) });
  script.runInThisContext()(require, (specifier) => import(specifier), pathToFileURL(BUNDLE).href);
  return { bundle, script };
}

module.exports = { launch };
