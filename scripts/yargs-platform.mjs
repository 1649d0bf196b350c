// What yargs needs of its platform, in place of its own module for Node, which costs every start several milliseconds.
// The command has one language and gives its version itself, so nothing is looked up on the disk.
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { format, inspect } from 'node:util';
import Parser from 'yargs-parser';

function check(holds, message = 'an assertion of yargs failed') {
  if (!holds) throw new Error(message);
}

export default {
  assert: {
    strictEqual: (a, b, message) => check(Object.is(a, b), message),
    notStrictEqual: (a, b, message) => check(!Object.is(a, b), message),
  },
  // These two only lay out help, and loading them starts Intl, which takes 30 ms.
  cliui: (options) => require('cliui').default(options),
  stringWidth: (text) => require('string-width').default(text),
  findUp: () => undefined,
  getEnv: (name) => process.env[name],
  getProcessArgvBin: () => process.argv[1],
  inspect,
  mainFilename: '',
  Parser,
  path: { basename, dirname, extname, join, relative, resolve },
  process: {
    argv: () => process.argv,
    cwd: () => process.cwd(),
    emitWarning: (warning, type) => process.emitWarning(warning, type),
    execPath: () => process.execPath,
    exit: (code) => process.exit(code),
    nextTick: process.nextTick,
    stdColumns: null,
  },
  y18n: {
    __: (text, ...values) => (values.length > 0 ? format(text, ...values) : text),
    __n: (one, several, count, ...values) => format(count === 1 ? one : several, ...values),
    getLocale: () => 'en',
    setLocale() {},
  },
};
