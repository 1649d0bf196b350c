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

const ROUNDS = 25;

/** The best wall times of a command and of bare Node. They take turns, so that both meet the same state of the machine. */
function besideBareNode(command: string[]): { wall: number; bare: number } {
  const rounds = range(ROUNDS).map(() =>
    [command, [process.execPath, '-e', '0']].map((words) => timeProcess(words, { rounds: 1 }).wall),
  );
  const [wall, bare] = [0, 1].map((k) => Math.min(...rounds.map((times) => times[k])));
  return { wall, bare };
}

/** The first two rows solve nothing, and so bound the others from below. */
function smallestRun(): void {
  const row = table(
    `The whole process under Node ${process.versions.node}, in ms`,
    'Work',
    'ritz',
    'Bare Node',
    'Ratio',
  );
  const sentence = timeProcess(ritz('hamiltonian', 'configs/starter.yaml', '--to', 'paulis'), { rounds: 1 }).stdout;
  const terms = write('h2.yaml', `hamiltonian: {electrons: 2, terms: ${JSON.stringify(sentence)}}`);
  const run = (input: string, out: string): string[] => {
    const command = ritz('run', input, '--json', '--out', join(scratch, out));
    agree(input, JSON.parse(timeProcess(command, { rounds: 1 }).stdout).energy, -1.1372701747);
    return command;
  };
  const commands = {
    'Printing the version': ritz('--version'),
    'Checking a config of one term': ritz('validate', write('z.yaml', 'hamiltonian: {terms: Z0}')),
    'H2 from a Pauli sentence': run(terms, 'sentence'),
    'H2 from its geometry': run('configs/starter.yaml', 'geometry'),
  };
  for (const [name, command] of Object.entries(commands)) {
    const { wall, bare } = besideBareNode(command);
    row(name, wall, bare, ratio(wall, bare));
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
