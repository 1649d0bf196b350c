// Writes test/fixtures/released/fingerprints.json. Its argument is a built checkout of release 1, commit 693e9f4.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { EXPERIMENTS, namesIn } from '../../test/released/experiments.mjs';

const ritz = resolve(process.argv[2], 'bin/ritz.js');

function namesOf({ args, files }) {
  const dir = mkdtempSync(join(tmpdir(), 'ritz-released-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(dir, name)), { recursive: true });
      writeFileSync(join(dir, name), text);
    }
    execFileSync(process.execPath, [ritz, ...args], { cwd: dir, stdio: 'pipe' });
    return namesIn(dir);
  } finally {
    rmSync(dir, { recursive: true });
  }
}

const names = Object.fromEntries(Object.entries(EXPERIMENTS).map(([name, each]) => [name, namesOf(each)]));
writeFileSync('test/fixtures/released/fingerprints.json', `${JSON.stringify(names, null, 1)}\n`);
