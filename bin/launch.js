// Compiling the bundle would take longer than a small run, so it starts from V8's code cache, which the build made.
// Another version of Node rejects the cache and compiles as usual. CommonJS spares starting the module loader.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '../dist/cli.js');
const CODE_CACHE = join(__dirname, '../dist/cli.cache');

function launch() {
  if (!existsSync(BUNDLE)) {
    console.error('ritz is not built yet; run `npm install` in its folder');
    process.exit(1);
  }
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const script = new Script(readFileSync(BUNDLE, 'utf8'), { filename: BUNDLE, cachedData });
  script.runInThisContext()(require, (specifier) => import(specifier), pathToFileURL(BUNDLE).href);
  return script;
}

module.exports = { launch, CODE_CACHE };
