// Runs the commonest commands once, since a command's first success leaves its code cache.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** `run` comes last. A command without a cache starts from that of `run`, and would keep all of it in its own. */
const COMMANDS = ['--help', 'validate', 'exact', 'eval', 'run'];

export function warmCodeCaches() {
  const cwd = mkdtempSync(join(tmpdir(), 'ritz-build-'));
  const options = { cwd, stdio: ['ignore', 'ignore', 'inherit'] };
  for (const command of COMMANDS)
    execFileSync(process.execPath, [resolve('bin/ritz.js'), command, resolve('configs/starter.yaml')], options);
  rmSync(cwd, { recursive: true });
}
