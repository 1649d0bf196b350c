// Bundles the sources into a flat dist/, split so that a command loads only what it uses.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { precompiledSchema } from './precompile-schema.mjs';

export const BUNDLE_OPTIONS = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['koffi', 'piscina', 'vega', 'vega-lite'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  define: { __filename: 'import.meta.url' },
  logLevel: 'warning',
};

export async function bundle() {
  const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.worker.ts'));
  const entryPoints = {
    ...(existsSync('src/cli/main.ts') && { cli: 'src/cli/main.ts' }),
    ...(existsSync('src/index.ts') && { index: 'src/index.ts' }),
    ...Object.fromEntries(workers.map((file) => [basename(file, '.ts'), join('src', file)])),
  };
  for (const file of existsSync('dist') ? readdirSync('dist') : [])
    if (file.endsWith('.js')) rmSync(join('dist', file));
  await build({ ...BUNDLE_OPTIONS, entryPoints, outdir: 'dist', plugins: [precompiledSchema(BUNDLE_OPTIONS)] });
}
