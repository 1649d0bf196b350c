// Runs bench/NAME.bench.ts, each in a process of its own: npm run bench [-- NAME [OPTION...]]
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS } from './bundle.mjs';

const known = readdirSync('bench').flatMap((file) => file.match(/^(.+)\.bench\.ts$/)?.[1] ?? []);
const [wanted, ...options] = process.argv.slice(2);
if (wanted && !known.includes(wanted)) {
  console.error(`no benchmark "${wanted}"; there are ${known.join(', ')}`);
  process.exit(2);
}

const names = wanted ? [wanted] : known;
rmSync('.bench', { recursive: true, force: true });
await build({ ...BUNDLE_OPTIONS, entryPoints: names.map((name) => `bench/${name}.bench.ts`), outdir: '.bench' });
for (const name of names) {
  const { status } = spawnSync(process.execPath, [`.bench/${name}.bench.js`, ...options], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
