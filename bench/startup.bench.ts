// Whole processes: the smallest run beside bare Node, and large configs in each spelling.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../src/linalg/vectors.js';
import { Random } from '../src/random.js';
import { agree, ratio, ritz, table, timeProcess } from './harness.js';

const scratch = mkdtempSync(join(tmpdir(), 'ritz-bench-'));

function write(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function smallestRun(): void {
  const row = table('The whole H2 run, in ms', 'Input', 'ritz', 'Bare Node', 'Ratio');
  const sentence = timeProcess(ritz('hamiltonian', 'configs/starter.yaml', '--to', 'paulis'), { rounds: 1 }).stdout;
  const inputs = {
    'Pauli sentence': write('h2.yaml', `hamiltonian: {electrons: 2, terms: ${JSON.stringify(sentence)}}`),
    Geometry: 'configs/starter.yaml',
  };
  for (const [name, input] of Object.entries(inputs)) {
    const bare = timeProcess([process.execPath, '-e', '0'], { rounds: 15 });
    const run = timeProcess(ritz('run', input, '--json', '--out', join(scratch, name)), { rounds: 15 });
    agree(name, JSON.parse(run.stdout).energy, -1.1372701747);
    row(name, run.wall, bare.wall, ratio(run.wall, bare.wall));
  }
}

function largeConfigs(): void {
  const row = table('`ritz hamiltonian` on a config of 100,000 terms and 30 qubits', 'Spelling', 'Seconds');
  const random = new Random(1);
  const terms = range(100_000).map(
    () =>
      [
        random.uniform(),
        range(30)
          .map(() => 'IXYZ'[random.integer(4)])
          .join(''),
      ] as const,
  );
  const indexed = (word: string): string =>
    [...word].flatMap((letter, qubit) => (letter === 'I' ? [] : letter + qubit)).join(' ');
  const lines = (head: string, line: (size: number, word: string) => string): string =>
    `hamiltonian:\n  terms:${head}\n${terms.map((term) => `    ${line(...term)}\n`).join('')}`;
  const spellings = {
    'List of dense terms': lines('', (size, word) => `- ${size} ${word}`),
    'List of indexed terms': lines('', (size, word) => `- ${size} ${indexed(word)}`),
    'List of pairs': lines('', (size, word) => `- [${size}, ${word}]`),
    Map: lines('', (size, word) => `${word}: ${size}`),
    'One sentence': lines(' |', (size, word) => `+ ${size} ${word}`),
    JSON: JSON.stringify({ hamiltonian: { terms } }),
  };
  for (const [name, text] of Object.entries(spellings)) {
    const { wall, stdout } = timeProcess(ritz('hamiltonian', write('large.yaml', text), '--json'), { rounds: 1 });
    agree(name, JSON.parse(stdout).terms, terms.length);
    row(name, wall / 1000);
  }
}

try {
  for (const [name, part] of Object.entries({ run: smallestRun, configs: largeConfigs }))
    if ((process.argv[2] ?? name) === name) part();
} finally {
  rmSync(scratch, { recursive: true });
}
