// npm run bench -- lie [closure | constants | names | large | reach | backend] [--full]
import { existsSync } from 'node:fs';
import { namedAngle } from '../src/circuits/angle.js';
import { circuitOf } from '../src/circuits/circuit.js';
import { place } from '../src/circuits/gates/gate.js';
import { hamiltonianOf } from '../src/hamiltonians/hamiltonian.js';
import { dla } from '../src/index.js';
import { algebraOf, closeSentences, spanOf } from '../src/lie/algebra.js';
import { closeWords } from '../src/lie/closure/closure.js';
import type { Span } from '../src/lie/elements/span.js';
import { algebraName } from '../src/lie/ideals/ideal.js';
import { entriesOf } from '../src/lie/sparse/vector.js';
import { basisOf } from '../src/lie/structure/basis.js';
import { structureConstants } from '../src/lie/structure/constants.js';
import { range } from '../src/linalg/vectors.js';
import { parseSentence, parseSentences } from '../src/pauli/parse.js';
import type { PauliSentence } from '../src/pauli/sentence.js';
import { denseText } from '../src/pauli/word.js';
import type { Program } from '../src/sim/backend.js';
import { LieEngine } from '../src/sim/lie/engine.js';
import { type Element, listConstants } from '../src/workflows/dla/details.js';
import { agree, type Cell, fastest, peer, ratio, table, timeProcess } from './harness.js';

const PAULIE_PYTHON = process.env.RITZ_PAULIE_PYTHON ?? '.venv-paulie/bin/python';
const UNLIMITED = { dimension: Number.POSITIVE_INFINITY, work: Number.POSITIVE_INFINITY };
const MAX_MATRIX_QUBITS = 7;

const full = process.argv.includes('--full');
/** PennyLane is stopped after this much CPU time, which then stands as a lower bound. */
const peerSeconds = full ? 600 : 30;

const bonds = (pattern: string, sites: number): string[] =>
  range(sites - 1).map((i) => pattern.replaceAll('i', `${i}`).replaceAll('j', `${i + 1}`));
const fields = (letter: string, sites: number): string[] => range(sites).map((i) => `${letter}${i}`);
const ising = (sites: number): string[] => [...bonds('Xi Xj', sites), ...fields('Z', sites)];
const universal = (sites: number): string[] => [...ising(sites), ...fields('X', sites)];
const heisenberg = (sites: number): string[] => bonds('Xi Xj + Yi Yj + Zi Zj', sites);

function close(generators: readonly PauliSentence[]): number {
  const { qubits } = generators[0];
  if (generators.some(({ terms }) => terms.length > 1)) return closeSentences(generators, qubits, UNLIMITED).dimension;
  const words = generators.map(({ terms }) => terms[0].word);
  return closeWords(words, qubits, UNLIMITED).size;
}

/** PennyLane's time in each mode, and the ratio of the faster to ours. */
function pennylane(task: string, elements: Element[], value: number, cpu: number): Cell[] {
  const orthogonal = elements.every((element) => element.length === 1);
  const replies = ['pauli', 'matrix'].map((mode) =>
    mode === 'matrix' && elements[0][0][1].length > MAX_MATRIX_QUBITS
      ? undefined
      : peer<{ value?: number; cpu: number }>('lie.py', { task, mode, elements, orthogonal, seconds: peerSeconds }),
  );
  for (const reply of replies) if (reply?.value !== undefined) agree(task, value, reply.value, 1e-6);
  const [best] = replies.filter((reply) => reply !== undefined).sort((a, b) => a.cpu - b.cpu);
  const times = replies.map((reply) => (reply && reply.value === undefined ? `over ${peerSeconds} s` : reply?.cpu));
  return [...times, best && `${best.value === undefined ? 'over ' : ''}${ratio(best.cpu, cpu)}`];
}

const PEER_COLUMNS = ['ritz', 'PennyLane, Pauli', 'PennyLane, matrix', 'Ratio'];

async function closure(): Promise<void> {
  const row = table('Closure, CPU ms', 'Generators', 'Dimension', ...PEER_COLUMNS);
  const cases = {
    'Ising words, 23 sites': ising(23),
    'su(32) words': universal(5),
    'XX + YY bonds, 46 sites': bonds('Xi Xj + Yi Yj', 46),
    'Heisenberg bonds, 6 sites': heisenberg(6),
  };
  for (const [name, texts] of Object.entries(cases)) {
    const generators = parseSentences(texts);
    const elements = generators.map(
      ({ terms, qubits }): Element => terms.map((t) => [t.coefficient, denseText(t.word, qubits)]),
    );
    const { cpu } = await fastest(() => close(generators));
    const dimension = close(generators);
    row(name, dimension, cpu, ...pennylane('closure', elements, dimension, cpu));
  }
}

async function constants(): Promise<void> {
  const row = table(
    'Structure constants of one basis, CPU ms',
    'Generators',
    'Dimension',
    'Constants',
    ...PEER_COLUMNS,
  );
  for (const [name, texts] of Object.entries({
    'Ising, 14 sites': ising(14),
    'Heisenberg bonds, 5 sites': heisenberg(5),
  })) {
    const generators = parseSentences(texts);
    const span = spanOf(algebraOf(generators, generators[0].qubits, UNLIMITED)) as Span;
    const { cpu } = await fastest(() => structureConstants(basisOf(span, generators)));
    const basis = basisOf(span, generators);
    const found = listConstants(structureConstants(basis));
    const checksum = found.reduce((sum, [c, a, b, value]) => sum + value * Math.sin(c + 2 * a + 5 * b), 0);
    const elements = basis.elements.map((each): Element => entriesOf(each).map(([i, c]) => [c, span.words.text(i)]));
    row(name, elements.length, found.length, cpu, ...pennylane('constants', elements, checksum, cpu));
  }
}

async function names(): Promise<void> {
  const row = table('Naming the algebra of words, CPU ms', 'Algebra', 'Generators', 'ritz', 'PauLie', 'Ratio');
  for (const texts of [universal(40), ising(100), ['Xi Xj', 'Yi Yj', 'Zi Zj'].flatMap((each) => bonds(each, 100))]) {
    const generators = parseSentences(texts);
    const { qubits } = generators[0];
    const { cpu } = await fastest(() => algebraOf(generators, qubits, UNLIMITED));
    const { dimension, ideals = [] } = algebraOf(generators, qubits, UNLIMITED);
    const input = JSON.stringify({ words: generators.map(({ terms }) => denseText(terms[0].word, qubits)) });
    const theirs: { dimension: string; cpu: number } | undefined = existsSync(PAULIE_PYTHON)
      ? JSON.parse(timeProcess([PAULIE_PYTHON, 'bench/peers/lie_paulie.py'], { rounds: 1, input }).stdout)
      : undefined;
    if (theirs) agree('dimension', 1, Number(theirs.dimension) / Number(dimension), 1e-15);
    row(algebraName(ideals), texts.length, cpu, theirs?.cpu, ratio(theirs?.cpu, cpu));
  }
}

async function large(): Promise<void> {
  const row = table('Large closures, CPU ms', 'Generators', 'Dimension', 'ritz');
  const cases = {
    'su(1024) words': universal(10),
    'Heisenberg bonds, 7 sites': heisenberg(7),
    ...(full && { 'Heisenberg bonds, 8 sites': heisenberg(8) }),
  };
  for (const [name, texts] of Object.entries(cases)) {
    let dimension = 0;
    const work = (): void => {
      dimension = close(parseSentences(texts));
    };
    const { cpu } = await fastest(work, { atLeast: 1 });
    row(name, dimension, cpu);
  }
}

function qaoa(edges: string) {
  const terms = edges.split(' ').map(([a, b]) => `Z${a} Z${b}`);
  return { hamiltonian: { terms: terms.join(' + ') }, ansatz: 'qaoa', lie: { generators: 'ansatz' } };
}

const uccsd = (atoms: string) => ({
  hamiltonian: { molecule: { atoms } },
  lie: { generators: 'ansatz', restrict: true },
});

const isingModel = (sites: number) => ({ hamiltonian: { model: { type: 'ising', sites } } });

async function reach(): Promise<void> {
  const row = table('All of dla, CPU ms', 'Generators', 'Dimension', 'Method', 'ritz');
  const cases = {
    'QAOA, 6 nodes with no symmetry': qaoa('01 12 23 34 15 25'),
    'QAOA, a hexagon with a chord': qaoa('01 12 23 34 45 50 02'),
    'QAOA, the Petersen graph': qaoa('01 12 23 34 40 05 16 27 38 49 57 68 79 85 96'),
    'UCCSD on water, restricted': uccsd('O 0 0 0; H 0 0.759 0.588; H 0 -0.759 0.588'),
    'UCCSD on N2, restricted': uccsd('N 0 0 0; N 0 0 1.1'),
    'Ising words, 2,500 sites': isingModel(2500),
    'Ising words, 5,000 sites': isingModel(5000),
    'Ising words, 10,000 sites': isingModel(10_000),
  };
  for (const [name, config] of Object.entries(cases)) {
    let found: Cell[] = [];
    const work = async (): Promise<void> => {
      const { dimension, method } = await dla(config);
      found = [dimension, method];
    };
    const { cpu } = await fastest(work, { atLeast: 1 });
    row(name, ...found, cpu);
  }
}

async function backend(): Promise<void> {
  const row = table(
    'The lie backend on an Ising chain, CPU ms',
    'Qubits',
    'Layers',
    'Parameters',
    'Set-up',
    'Energy and gradient',
  );
  for (const [qubits, layers] of [
    [200, 10],
    [200, 100],
  ]) {
    const operations = range(layers).flatMap((layer) => [
      ...range(qubits - 1).map((i) => place('IsingXX', [i, i + 1], namedAngle(`j${layer}_${i}`))),
      ...range(qubits).map((i) => place('RZ', [i], namedAngle(`h${layer}_${i}`))),
    ]);
    const circuit = circuitOf(qubits, operations);
    const hamiltonian = hamiltonianOf(parseSentence(ising(qubits).join(' + ')));
    const parameters = Float64Array.from(circuit.parameters, (_, i) => Math.sin(i));
    async function withProgram<Result>(work: (program: Program) => Result): Promise<Awaited<Result>> {
      const engine = new LieEngine({ hamiltonian });
      const result = await work(engine.compile(circuit));
      engine.close();
      return result;
    }
    const first = await fastest(() => withProgram((program) => program.energy?.(parameters)));
    const later = await withProgram((program) => fastest(() => program.gradient?.(parameters)));
    row(qubits, layers, parameters.length, first.cpu, later.cpu);
  }
}

const parts = { closure, constants, names, large, reach, backend };
const wanted = process.argv.slice(2).filter((word) => word in parts);
for (const [name, part] of Object.entries(parts)) if (wanted.length === 0 || wanted.includes(name)) await part();
