import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { lieBackend } from '../../../src/sim/lie/backend.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { circuits, range, UNITARY_GATES, VALUES } from '../../circuits/unitary.js';

const jobOf = (circuit, text, more = {}) => ({
  hamiltonian: hamiltonianOf({ ...parseSentence(text), qubits: circuit.qubits }),
  circuit,
  needs: new Set(['energy', 'gradient'] as const),
  evaluations: 100,
  warn() {},
  ...more,
});

const compile = async (backend, job) => (await backend.open(job, {})).compile(job.circuit);
const close = (values) => [...values].map((value) => expect.closeTo(value, 10));

async function expectAsReference(circuit, text) {
  const job = jobOf(circuit, text);
  const parameters = Float64Array.from(circuit.parameters, (name: string) => VALUES[name]);
  const other = { ...parseSentence('Y0 X1 - 2 Z1'), qubits: circuit.qubits };
  const [ours, theirs] = await Promise.all(
    [lieBackend, referenceBackend].map(async (backend) => {
      const program = await compile(backend, job);
      const { value, gradient } = await program.gradient(parameters);
      const energy = await program.energy(parameters);
      const state = await program.prepare(parameters);
      return [value, energy, ...gradient, await state.variance(), await state.expectation(other)];
    }),
  );
  expect(ours).toEqual(close(theirs));
}

function isingLayers(sites, layers) {
  const operations = range(layers).flatMap((layer) => [
    ...range(sites - 1).map((site) => operationOf('IsingXX', [site, site + 1], [namedAngle('ac'[layer % 2])])),
    ...range(sites).map((site) => operationOf('RZ', [site], [namedAngle('b')])),
  ]);
  return circuitOf(sites, operations);
}

function entanglingLayers(qubits, layers) {
  const operations = range(layers).flatMap((layer) => [
    ...range(qubits).flatMap((wire) =>
      ['RY', 'RZ'].map((gate) => operationOf(gate, [wire], [namedAngle(`a${layer}`)])),
    ),
    ...range(qubits - 1).map((wire) => operationOf('CNOT', [wire, wire + 1])),
  ]);
  return circuitOf(qubits, operations);
}

describe('agrees with the reference backend', () => {
  const hamiltonian = '0.3 I + 0.7 Z0 - 1.1 X1 Y2 + 0.4 Y0 Z1 X3 + Z2 Z3 - 0.2 X0 + 0.6 Y3';

  test('on circuits of every gate that it takes', async () => {
    const names = UNITARY_GATES.filter(({ fields }) => !fields?.includes('matrix')).map(({ name }) => name);
    const tilted = range(4).map((wire) => operationOf('U3', [wire], [1 + wire, 0.4 * wire, 0.3]));
    await fc.assert(
      fc.asyncProperty(circuits(4, { names }), ({ operations, parameters }) =>
        expectAsReference(circuitOf(4, [...tilted, ...operations], parameters), hamiltonian),
      ),
      { numRuns: 200 },
    );
  });

  test('on rotations among Clifford gates', async () => {
    const names = ['Hadamard', 'S', 'SX', 'PauliY', 'CNOT', 'CY', 'CZ', 'SWAP', 'ISWAP', 'ECR', 'RX', 'IsingZZ'];
    await fc.assert(
      fc.asyncProperty(circuits(4, { names, maxLength: 20, modified: false }), (circuit) =>
        expectAsReference(circuit, hamiltonian),
      ),
    );
  });

  test('from a prepared qubit', async () => {
    const vector = [
      [0.36, 0.48],
      [0, -0.8],
    ] as const;
    const operations = [operationOf('StatePrep', [1], [], { vector }), ...isingLayers(4, 2).operations];
    await expectAsReference(circuitOf(4, operations), hamiltonian);
  });
});

test('the far end of a long chain acts as that of a short one', async () => {
  const parameters = Float64Array.of(0.7, -0.4, 1.3);
  const [long, short] = await Promise.all(
    [[lieBackend, 130] as const, [referenceBackend, 8] as const].map(async ([backend, sites]) => {
      const job = jobOf(isingLayers(sites, 3), `Z${sites - 3} - 0.6 X${sites - 3} Y${sites - 2}`);
      const { value, gradient } = await (await compile(backend, job)).gradient(parameters);
      return [value, ...gradient];
    }),
  );
  expect(long).toEqual(close(short));
});

describe('assessing a job', () => {
  const assess = (...job: Parameters<typeof jobOf>) => lieBackend.assess(jobOf(...job), {});
  const unknown = { seconds: Number.POSITIVE_INFINITY };

  test('bids low for free fermions', async () => {
    expect((await assess(isingLayers(20, 6), 'Z3 + X4 X5')).seconds).toBeLessThan(0.1);
  });

  test('does not bid for a tiny job, or one whose observable spreads', async () => {
    expect(await assess(isingLayers(4, 2), 'Z0')).toEqual(unknown);
    expect(await assess(entanglingLayers(16, 6), 'Z8')).toEqual(unknown);
  });

  test('beyond any state vector, bids for free fermions and gives up early on what spreads', async () => {
    expect((await assess(isingLayers(200, 10), 'Z100')).seconds).toBeLessThan(1);
    expect(await assess(entanglingLayers(40, 6), 'Z20')).toEqual({
      ...unknown,
      doubt: expect.stringContaining('backend: lie'),
    });
  });

  test('judges a very wide circuit by windows, in which each term has its share of the words', async () => {
    const circuit = isingLayers(10_000, 6);
    const field = range(10_000).map((site) => `Z${site}`);
    expect(await assess(circuit, field.join(' + '))).toEqual({ ...unknown, doubt: expect.stringContaining('106,') });
    expect((await assess(isingLayers(1000, 6), 'Z500')).seconds).toBeLessThan(1);
  });

  test('refuses what it cannot give, and gates that it cannot take', async () => {
    expect(await assess(isingLayers(4, 1), 'Z0', { needs: new Set(['samples']) })).toEqual({
      refusal: expect.stringContaining('samples'),
    });
    const wide = circuitOf(40, [operationOf('MultiControlledX', range(12))]);
    expect(await assess(wide, 'Z0')).toEqual({ refusal: expect.stringMatching(/MultiControlledX with more than 8/) });
  });
});

test('the number of threads does not change its estimate, and so not the choice of auto', async () => {
  const assess = (threads) => lieBackend.assess(jobOf(isingLayers(20, 4), 'X0 X1 + Z5', { threads }), {});
  const alone = await assess(1);
  expect(alone.seconds).toBeLessThan(1);
  for (const threads of [undefined, 2, 64]) expect(await assess(threads)).toEqual(alone);
});
