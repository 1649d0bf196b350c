// A molecule's Pauli sum on a full state: npm run bench -- operators [MOLECULE] [--full]
// --full adds N2, for which the peers take minutes and 5 GiB.

import { matrixOfSentence } from '../src/hamiltonians/decompose.js';
import type { Operator } from '../src/hamiltonians/hamiltonian.js';
import { norm } from '../src/linalg/vectors.js';
import type { PauliSentence } from '../src/pauli/sentence.js';
import { denseText } from '../src/pauli/word.js';
import { loadOperator } from '../src/sim/operators/load.js';
import { bandsOf } from '../src/sim/operators/pauli-bands.js';
import { blockQubitsFor } from '../src/sim/operators/pauli-sum.js';
import { tablesOf } from '../src/sim/operators/pauli-tables.js';
import { StateSpace } from '../src/sim/operators/space.js';
import { formatBytes } from '../src/text/format.js';
import { Heap } from '../src/wasm/heap.js';
import { Team } from '../src/wasm/team.js';
import { agree, fastest, peer, ratio, table } from './harness.js';
import { hamiltonianFor, hydrogenChain } from './problems.js';

/** In angstrom, all in STO-3G. */
const ATOMS: Record<string, string> = {
  H2O: 'O 0 0 0; H 0 0.75695 0.585882; H 0 -0.75695 0.585882',
  H8: hydrogenChain(8),
  N2: 'N 0 0 0; N 0 0 1.0977',
};

/** A wider matrix takes gigabytes for each copy. */
const MAX_CSR_QUBITS = 16;

const usual = process.argv.includes('--full') ? Object.keys(ATOMS) : ['H2O', 'H8'];
const named = process.argv.slice(2).filter((word) => word in ATOMS);

async function timed(operator: Operator, threads: number) {
  const space = new StateSpace(new Heap(), await Team.start({ threads }), operator.qubits);
  const [state, image] = [space.allocate(), space.allocate()];
  const parts = space.view(state).map((_, at) => (at % 2 ? Math.cos(0.7 * (at >> 1)) : Math.sin(1.1 * (at >> 1))));
  space.view(image).set(parts);
  space.copy(state, image, 1 / norm(parts));
  const loaded = loadOperator(space, operator);
  const energy = await loaded.expectation(state);
  const expectation = await fastest(() => loaded.expectation(state));
  const apply = await fastest(() => loaded.apply(state, image));
  await space.team.close();
  space.heap.close();
  return { energy, expectation, apply };
}

interface PeerReply {
  readonly bytes: number;
  readonly runs: readonly { name: string; energy: number; cpu: number }[];
}

function bestPeer({ qubits, terms }: PauliSentence, method: 'per-term' | 'sparse', energy: number) {
  const words = terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]);
  const reply = peer<PeerReply>('operators.py', { qubits, terms: words, method });
  for (const run of reply?.runs ?? []) agree(run.name, energy, run.energy);
  return reply && { bytes: reply.bytes, ...reply.runs.reduce((best, run) => (run.cpu < best.cpu ? run : best)) };
}

const row = table(
  'The energy of a Pauli sum on a full state, in ms: CPU time on one thread, wall time on two',
  ...['Molecule', 'Qubits', 'Terms', 'ritz', 'Two threads', 'H times state', 'Qulacs', 'ratio'],
  ...['Best sparse peer', 'ms', 'ratio', 'ritz, as CSR', 'Tables', 'Matrix'],
);
for (const name of named.length > 0 ? named : usual) {
  const config = { hamiltonian: { molecule: { atoms: ATOMS[name] } } };
  const sentence = (await hamiltonianFor(config)).sentence();
  const { qubits } = sentence;
  const [one, two] = [await timed(sentence, 1), await timed(sentence, 2)];
  const matrix = qubits <= MAX_CSR_QUBITS ? matrixOfSentence(sentence, 2 ** 25) : undefined;
  const rows = matrix && (await timed(matrix, 1));
  if (rows) agree('CSR', one.energy, rows.energy);
  const [perTerm, sparse] = [bestPeer(sentence, 'per-term', one.energy), bestPeer(sentence, 'sparse', one.energy)];
  const { pieces, entries } = tablesOf(bandsOf(sentence, qubits, true), blockQubitsFor(sentence, qubits));
  const { cpu } = one.expectation;
  row(
    ...[
      name,
      qubits,
      sentence.terms.length,
      cpu,
      two.expectation.wall,
      one.apply.cpu,
      perTerm?.cpu,
      ratio(perTerm?.cpu, cpu),
    ],
    ...[sparse?.name, sparse?.cpu, ratio(sparse?.cpu, cpu), rows?.expectation.cpu],
    ...[formatBytes(pieces.byteLength + entries.byteLength), sparse && formatBytes(sparse.bytes)],
  );
}
