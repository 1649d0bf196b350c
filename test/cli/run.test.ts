import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from './scratch.js';

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
const closeTo = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));
const circuitConfig = ({ qubits, hamiltonian, gates, values }, more) => ({
  hamiltonian: { terms: hamiltonian, qubits },
  ansatz: { type: 'circuit', gates },
  parameters: values,
  ...more,
});
const turning = (terms, more) => ({
  hamiltonian: { terms },
  ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: { a: 1 },
  ...more,
});

// Hartree-Fock and full-CI energies in STO-3G are from Psi4 1.3.2 and PySCF 2.14.
const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } };
const H2_LEVELS = [-1.1372701747, -0.5324790069, -0.1699013905, 0.4798361182];
const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3' } };
const H4_FCI = -2.1663874485;

describe('ground states', () => {
  test.each(['statevector', 'sector'])(
    'LiH from its Pauli sentence comes within 0.02 mHa of full CI on %s',
    (backend) => {
      const result = scratch().json('run', resolve('configs/lih-sentence.yaml'), '--set', `backend=${backend}`);
      expect(result).toMatchObject({
        qubits: 12,
        terms: 631,
        converged: true,
        backend: { name: backend, kernel: 'wasm-simd' },
      });
      expect(result).toMatchObject(
        closeTo({ hartree_fock: -7.862026959, exact: -7.88240341, electrons: 4, spin_squared: 0 }, 5),
      );
      expect(result.energy - -7.88240341).toSatisfy((error) => error > 0 && error < 2e-5);
    },
  );

  test.each([1e-9, 1, 1e7])('the defaults solve a Hamiltonian of scale %s', (scale) => {
    const { energy, converged } = scratch().json('run', {
      hamiltonian: { terms: `${3 * scale} Z0 Z1 + ${4 * scale} X0` },
    });
    expect([energy / scale, converged]).toEqual([expect.closeTo(-5, 6), true]);
  });

  test('the summary reads at a glance', () => {
    const summary = scratch().text('run', { hamiltonian: H2 });
    expect(summary).toMatch(
      /Hartree-Fock +-1.116684\d+ Ha\n +VQE +-1.137270\d+ Ha\n +Exact +-1.137270\d+ Ha\n +Error +0.0000 mHa/,
    );
    expect(summary).toMatch(/5 groups, compression ratio 64.3%/);
    expect(summary).toMatch(/Files +runs\/config-[0-9a-f]{8}/);
  });

  test('not converging is said plainly', () => {
    const { stdout, stderr, status } = scratch().attempt(
      'run',
      turning('Z0', { optimizer: { type: 'adam', max_iterations: 3 } }),
    );
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringContaining('NOT CONVERGED'),
      expect.stringContaining('did not converge'),
    ]);
  });

  test('a start on a saddle point is left', () => {
    const { energy, warnings } = scratch().json('run', turning('Z0', { parameters: 'zeros' }));
    expect([energy, warnings]).toEqual([expect.closeTo(-1, 8), []]);
  });

  test('a frozen parameter is an input', () => {
    const gates = [
      { gate: 'RY', wires: [0], params: ['a + 2*b'] },
      { gate: 'RY', wires: [1], params: ['b'] },
    ];
    const result = scratch().json('run', {
      hamiltonian: { terms: 'Z0 + Z1' },
      ansatz: { gates },
      parameters: { a: 1, b: 0.5 },
      frozen: ['b'],
    });
    expect(result).toMatchObject({
      energy: expect.closeTo(Math.cos(0.5) - 1, 8),
      parameters: { a: expect.closeTo(Math.PI - 1, 4), b: 0.5 },
    });
  });

  test('circuits and shots are counted as hardware would spend them', () => {
    const optimizer = { type: 'adam', max_iterations: 10, tolerance: 0 };
    // Eleven points, each an energy and two shifts in two groups; with shots the last energy is measured once more.
    const { json } = scratch();
    expect(json('run', turning('Z0 + X0', { optimizer }))).toMatchObject({
      evaluations: 11,
      circuits: 66,
      total_shots: null,
    });
    expect(json('run', turning('Z0 + X0', { optimizer, shots: 100 }))).toMatchObject({
      circuits: 68,
      total_shots: 6800,
    });
  });
});

describe("steps are PennyLane 0.45's", () => {
  const { circuit, runs } = fixture('optimizers/pennylane-steps');
  test.each(runs)('$optimizer', ({ optimizer, step, values, energy }) => {
    const result = scratch().json(
      'run',
      circuitConfig(circuit, { optimizer: { type: optimizer, max_iterations: step, tolerance: 0 } }),
    );
    expect(result).toMatchObject({ parameters: closeTo(values, 10), energy: expect.closeTo(energy, 10) });
  });

  test.each([
    ['block-diag', { a: 0.17599539249689, b: -0.21808200311371, c: 2.40572786695272, d: 0.25 }],
    ['diag', { a: 0.21824627610004, b: -0.22276659358545, c: 2.39989443112289, d: 0.25 }],
  ])('qng, %s', (approx, expected) => {
    const written = 'RY 0 a; RX 1 b; H 2; CNOT 0,2; CNOT 0,1; RY 1 c; RX 2 2*d; CNOT 1,2; RZ 0 a; RY 2 d'
      .split('; ')
      .map((gate) => gate.split(' '));
    const gates = written.map(([gate, wires, ...params]) => ({ gate, wires: wires.split(',').map(Number), params }));
    const circuit = {
      qubits: 3,
      hamiltonian: '0.8 ZZI + 0.5 XIX - 0.45 IXI + 0.3 ZIY',
      gates,
      values: { a: 0.4, b: -0.7, c: 1.1, d: 0.25 },
    };
    const optimizer = { type: 'qng', approx, stepsize: 0.05, lam: 0.01, max_iterations: 10, tolerance: 0 };
    expect(scratch().json('run', circuitConfig(circuit, { optimizer })).parameters).toEqual(closeTo(expected, 6));
  });

  test.each(
    fixture('pennylane-circuits').cases.map((each, index) => [['adjoint', 'parameter-shift'][index % 2], each]),
  )('%s gradient %#', (gradient, circuit) => {
    const result = scratch().json('eval', circuitConfig(circuit, { gradient }), '--gradient');
    expect(result).toMatchObject({
      energy: expect.closeTo(circuit.energy, 10),
      gradient: closeTo(circuit.gradient, 10),
    });
  });
});

describe('ADAPT', () => {
  test.each([
    ['fermionic', 'sector'],
    ['qubit', 'statevector'],
  ])('with the %s pool reaches full CI on H4, and its folder rebuilds the circuit', (pool, backend) => {
    const { json } = scratch();
    const result = json('run', { hamiltonian: H4, ansatz: { type: 'adapt', pool }, backend }, '--out', 'out');
    expect(result).toMatchObject({ energy: expect.closeTo(H4_FCI, 5), stop_reason: 'pool-gradient' });
    expect(result.operators.map(({ parameter }) => parameter)).toEqual(Object.keys(result.parameters));
    expect(json('eval', 'out/config.yaml', '--set', 'parameters=out/result.json').energy).toBeCloseTo(
      result.energy,
      10,
    );
  });

  test('says when it ran out of operators', () => {
    const result = scratch().json('run', { hamiltonian: H4, ansatz: { type: 'adapt', max_operators: 2 } });
    expect(result).toMatchObject({ converged: false, stop_reason: 'max-operators', operators: { length: 2 } });
  });
});

test('a tolerance below rounding still counts the minimum as reached', () => {
  expect(scratch().json('run', { hamiltonian: H2, optimizer: { tolerance: 1e-30 } })).toMatchObject({
    converged: true,
    energy: expect.closeTo(H2_LEVELS[0], 8),
  });
});

describe('excited states', () => {
  test.each(['uccsd', 'adapt'])('%s finds every level of H2, each with its spin', (ansatz) => {
    const { energies, states } = scratch().json('run', { hamiltonian: H2, ansatz, states: 4 });
    expect(energies).toEqual(H2_LEVELS.map((level) => expect.closeTo(level, 5)));
    expect(states).toMatchObject(
      [0, 2, 0, 0].map((spin) => ({ spin_squared: expect.closeTo(spin, 3), overlap: expect.closeTo(0, 5) })),
    );
  });

  test('the penalty is raised until it clears the gap', () => {
    const terms = 'X0 + X0 Z1 + X0 Z2 + X0 Z1 Z2';
    expect(scratch().json('run', turning(terms, { states: 2 })).energies).toEqual([
      expect.closeTo(-4, 6),
      expect.closeTo(4, 6),
    ]);
  });

  test('a state that the ansatz cannot make is not passed off as a level', () => {
    const { warnings, energies } = scratch().json('run', turning('Z0 + 0.1 Z1', { states: 3 }));
    expect(warnings).toContainEqual(expect.stringContaining('overlaps the lower states'));
    expect(warnings).toContainEqual(expect.stringContaining('state 1 ended well above the exact energy'));
    expect(energies.slice(0, 2)).toEqual([expect.closeTo(-0.9, 6), expect.closeTo(1.1, 6)]);
    expect(scratch().refusal('run', turning('Z0', { states: 3 }))).toMatch(/1 qubit has only 2 states/);
  });

  test("ADAPT does not pass over LiH's excited singlet for the triplets around it", () => {
    const hamiltonian = { molecule: { atoms: 'Li 0 0 0; H 0 0 1.5949' }, freeze_core: true };
    const { states, exact_energies: levels } = scratch().json('run', { hamiltonian, ansatz: 'adapt', states: 4 });
    expect(states).toMatchObject(
      [0, 2, 0, 2].map((spin, k) => ({ energy: expect.closeTo(levels[k], 5), spin_squared: expect.closeTo(spin, 2) })),
    );
  });
});

describe('run folders', () => {
  test('hold all that is needed to run again, after the inputs are gone', () => {
    const { write, json, read } = scratch();
    write('h.txt', '3 ZZ\n4 XI\n');
    const first = json('run', 'h.txt', '--out', 'out');
    write('h.txt', 'gone');
    expect(JSON.parse(read('out/result.json'))).toMatchObject({ format_version: 1, ...first });
    expect(read('out/history.csv').trim().split('\n')).toHaveLength(first.iterations + 2);
    expect(json('run', 'out/config.yaml', '--out', 'again')).toMatchObject({
      name: 'h',
      energy: first.energy,
      parameters: first.parameters,
    });
  });

  test('are never replaced by another experiment without --force', () => {
    const { json, refusal, read, write } = scratch();
    json('run', turning('Z0'), '--out', 'out');
    const before = read('out/result.json');
    expect(refusal('run', turning('X0', { seed: 2 }), '--out', 'out', '--resume')).toMatch(
      /differs in hamiltonian, seed/,
    );
    expect(read('out/result.json')).toBe(before);
    expect(json('run', turning('2 Z0'), '--out', 'out', '--force').energy).toBeCloseTo(-2, 8);
    write('notes/history.csv', 'mine');
    expect(refusal('run', turning('Z0'), '--out', 'notes')).toMatch(/files that ritz did not write/);
  });

  test("never overwrite the user's config", () => {
    const { write, text, refusal, read } = scratch();
    write('config.yaml', '# mine\nhamiltonian: {terms: Z0}\n');
    text('run', 'config.yaml', '--out', '.');
    expect(refusal('run', 'config.yaml', '--out', '.', '--force', '--set', 'seed=1')).toMatch(/its own input/);
    expect(read('config.yaml')).toMatch(/^# mine/);
  });

  test('are not made for bad input, and a name cannot lead out of runs/', () => {
    const { refusal, text, path } = scratch();
    refusal('run', turning('Z0', { frozen: ['z'] }));
    expect(existsSync(path('runs'))).toBe(false);
    text('run', turning('Z0', { name: '../../a b' }));
    expect(readdirSync(path('runs'))).toEqual([expect.stringMatching(/^a-b-[0-9a-f]{8}$/)]);
  });
});
