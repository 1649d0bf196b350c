// Compiles each src/sim/kernels/NAME/index.ts, which is AssemblyScript, to dist/NAME.wasm, and those that work on
// state vectors once more, to dist/NAME-float32.wasm.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const KERNELS = 'src/sim/kernels';
const IN_BOTH_DTYPES = ['gates', 'operators'];
const FLAGS = [
  ...['--enable', 'simd,threads', '--importMemory', '--sharedMemory', '--maximumMemory', '65536'],
  ...['--runtime', 'stub', '--use', 'abort=', '--noAssert', '-O3', '--debug'],
];

/** Decorators on functions are not TypeScript, so the kernels write `// @inline`, which the linter can read. */
function readKernel(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^( *)\/\/ @inline$/gm, '$1@inline') : null;
}

const readInSingle = (name, folder) => readKernel(name, folder)?.replace('type Real = f64', 'type Real = f32') ?? null;

export async function buildKernels() {
  if (!existsSync(KERNELS)) return;
  const files = readdirSync(KERNELS, { recursive: true });
  const modules = readdirSync(KERNELS).filter((name) => existsSync(join(KERNELS, name, 'index.ts')));
  const builds = [
    ...modules.map((name) => ({ name, output: `dist/${name}.wasm`, readFile: readKernel })),
    ...IN_BOTH_DTYPES.map((name) => ({ name, output: `dist/${name}-float32.wasm`, readFile: readInSingle })),
  ];
  for (const { name, output, readFile } of builds) {
    const foreign = (file) => modules.some((other) => other !== name && file.split(/[/\\]/)[0] === other);
    const changed = Math.max(
      ...files.filter((file) => !foreign(file)).map((file) => statSync(join(KERNELS, file)).mtimeMs),
    );
    if (existsSync(output) && statSync(output).mtimeMs > changed) continue;
    const { main } = await import('assemblyscript/asc');
    const { error, stderr } = await main([`${KERNELS}/${name}/index.ts`, '-o', output, ...FLAGS], { readFile });
    if (error) throw new Error(`${name}: ${error.message}\n${stderr}`);
  }
}
