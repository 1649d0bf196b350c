// npm run bench -- grouping [peers | searches | large] [--full]

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lowerBound } from '../src/grouping/colouring/lower-bound.js';
import { groupTerms } from '../src/grouping/grouping.js';
import { graphOf, measuredTerms } from '../src/grouping/terms.js';
import { range } from '../src/linalg/vectors.js';
import type { PauliSentence } from '../src/pauli/sentence.js';
import { denseText } from '../src/pauli/word.js';
import { Random } from '../src/random.js';
import { agree, fastest, peer, ratio, ritz, type Timing, table, timeProcess } from './harness.js';
import { hamiltonianFor } from './problems.js';

const MOLECULES = {
  H2O: 'O 0 0 0; H 0 0.7569503 0.5858823; H 0 -0.7569503 0.5858823',
  NH3: 'N 0 0 0; H 0.9377174185516 0 -0.3816278; H -0.4688587092758 0.8120871060369 -0.3816278; H -0.4688587092758 -0.8120871060369 -0.3816278',
  N2: 'N 0 0 0; N 0 0 1.0977',
};

const full = process.argv.includes('--full');

async function sentenceFor(atoms: string): Promise<PauliSentence> {
  const config = { hamiltonian: { molecule: { atoms } } };
  return (await hamiltonianFor(config)).sentence();
}

type PeerTimes = Record<string, Record<string, Timing & { groups: number }>>;

async function peers(): Promise<void> {
  const row = table(
    'Qubit-wise grouping: groups, and CPU milliseconds',
    ...[
      'Molecule',
      'Terms',
      'Method',
      'Groups',
      'ritz',
      "PennyLane's groups",
      'PennyLane',
      "Qiskit's groups",
      'Qiskit',
      'Gain on the faster',
    ],
  );
  for (const [name, atoms] of Object.entries(MOLECULES)) {
    const sentence = await sentenceFor(atoms);
    const words = measuredTerms(sentence).map(({ word }) => denseText(word, sentence.qubits));
    // PennyLane's rlf is slow on the larger two.
    const methods = ['largest-first', 'dsatur', ...(full || name === 'H2O' ? ['rlf'] : [])];
    const reply = peer<{ methods: PeerTimes }>('grouping.py', { words, methods });
    for (const method of methods) {
      const { length: groups } = groupTerms(sentence, { method }).groups;
      const { cpu } = await fastest(() => groupTerms(sentence, { method }), { seconds: 0.5 });
      const theirs = reply?.methods[method] ?? {};
      // Each program breaks ties in its own way.
      for (const each of Object.values(theirs)) agree(`${name}, ${method}`, groups, each.groups, 0.05 * groups);
      const { pennylane, qiskit }: Partial<typeof theirs> = theirs;
      const best = reply && Math.min(...Object.values(theirs).map((each) => each.cpu));
      row(
        name,
        words.length,
        method,
        groups,
        cpu,
        pennylane?.groups,
        pennylane?.cpu,
        qiskit?.groups,
        qiskit?.cpu,
        ratio(best, cpu),
      );
    }
  }
}

async function searches(): Promise<void> {
  const row = table(
    'The searches: CPU milliseconds',
    'Molecule',
    'Method',
    'Groups',
    'Lower bound',
    'Shot cost',
    'Time',
  );
  for (const [name, atoms] of Object.entries(MOLECULES)) {
    const sentence = await sentenceFor(atoms);
    const bound = lowerBound(graphOf(measuredTerms(sentence), 'qubit-wise'), sentence.terms.length);
    for (const method of ['dsatur', 'sorted-insertion', 'fewest-groups', 'fewest-shots']) {
      const { groups, shotCost } = groupTerms(sentence, { method });
      const { cpu } = await fastest(() => groupTerms(sentence, { method }), { seconds: 0, atLeast: 1 });
      row(name, method, groups.length, bound, shotCost, cpu);
    }
  }
}

const [LARGE_TERMS, LARGE_QUBITS] = [100_000, 30];

/** Words as Jordan-Wigner makes them of two-electron terms, or else with every letter at random. */
function largeSentence(kind: string): string {
  const random = new Random(1, kind);
  const words = new Set<string>();
  while (words.size < LARGE_TERMS) {
    const ends = random.shuffle(range(LARGE_QUBITS)).slice(0, 4);
    const chainLetter = (qubit: number): string =>
      ends.includes(qubit) ? 'XY'[random.integer(2)] : 'IZ'[ends.filter((end) => end < qubit).length % 2];
    words.add(
      range(LARGE_QUBITS)
        .map(kind === 'random' ? () => 'IXYZ'[random.integer(4)] : chainLetter)
        .join(''),
    );
  }
  return [...words].map((word) => `${random.normal()} ${word}\n`).join('');
}

const PRINT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

function large(): void {
  const row = table(
    'The whole of `ritz group` on 100,000 terms and 30 qubits, with its lower bound',
    ...['Words', 'Method', 'Groups', 'Wall seconds', 'CPU seconds', 'Peak MB'],
  );
  const folder = mkdtempSync(join(tmpdir(), 'ritz-bench-'));
  try {
    for (const kind of ['molecule-like', 'random']) {
      const file = join(folder, `${kind}.txt`);
      writeFileSync(file, largeSentence(kind));
      for (const method of ['sorted-insertion', 'largest-first']) {
        const [node, ...args] = ritz('group', file, '--method', method);
        const { wall, stdout } = timeProcess([node, '--import', PRINT_USAGE, ...args], { rounds: 1 });
        const usage: NodeJS.ResourceUsage = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
        const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
        row(kind, method, stdout.match(/Groups +([\d,]*\d)/)?.[1], wall / 1000, cpu, (usage.maxRSS * 1024) / 1e6);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [name, part] of Object.entries({ peers, searches, large })) {
  const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
  if (wanted === undefined || wanted === name) await part();
}
