import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { scratch } from './cli/scratch.js';

/** The lines that tsc prints about some files, given by name. In them, `ritz-vqe` is the library's source. */
export function typeErrors(files) {
  const { dir, write } = scratch();
  write('package.json', { type: 'module' });
  write('tsconfig.json', {
    extends: resolve('tsconfig.json'),
    compilerOptions: { paths: { 'ritz-vqe': [resolve('src/index.ts')] }, typeRoots: [resolve('node_modules/@types')] },
    include: Object.entries(files).map(([name, text]) => write(name, text)),
  });
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: dir, encoding: 'utf8' });
  return `${stdout}${stderr}`.split('\n').filter((line) => /^\S/.test(line));
}
