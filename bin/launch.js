// Compiling the script would take longer than a small run, so it starts from a code cache where one fits. CommonJS
// spares starting the module loader.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { readCodeCache, writeCodeCache } = require('./code-cache.js');

const SCRIPT = join(__dirname, '../dist/cli.js');

/** The cache that serves a command which has none of its own yet. */
const COMMON_CACHE = 'run';

function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * The script's entry points, compiled with the cache of this name. `saveCache` makes that cache if there was none, and
 * should wait until the usual work has been done. Node's flags are mostly there for one run, so with them it does not.
 */
function loadScript(name) {
  const bytes = readFileSync(SCRIPT);
  // The build leaves only ASCII in it, and its digest on the first line.
  const source = bytes.toString('latin1');
  const id = `${source.slice(0, source.indexOf('\n'))} ${source.length}`;
  const own = readCodeCache(name, id, bytes);
  const script = new Script(source, { filename: SCRIPT, cachedData: own ?? readCodeCache(COMMON_CACHE, id, bytes) });
  let isSaved = (own !== undefined && !script.cachedDataRejected) || process.execArgv.length > 0;
  function saveCache() {
    if (!isSaved) writeCodeCache(name, id, script);
    isSaved = true;
  }
  const entries = script.runInThisContext()(require, (specifier) => import(specifier), pathToFileURL(SCRIPT).href);
  return { entries, script, saveCache };
}

/** Runs the command. */
function launch() {
  if (Number.parseInt(process.versions.node, 10) < 20) {
    fail(`ritz needs Node ${require('../package.json').engines.node}, and this is Node ${process.versions.node}`);
  }
  if (!existsSync(SCRIPT)) fail('ritz is not built yet; run `npm install` in its folder');
  const words = process.argv.slice(2);
  const isHelp = !/^[a-z][a-z-]*$/.test(words[0] ?? '') || words.some((word) => /^(-h|--help|--version)$/.test(word));
  const { entries, saveCache } = loadScript(isHelp ? 'help' : words[0]);
  process.on('exit', (status) => status === 0 && saveCache());
  entries.command();
}

module.exports = { launch, loadScript };
