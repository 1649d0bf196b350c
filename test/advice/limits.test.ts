// A request past a limit is refused with advice, and is accepted once that is followed.
import { expect, test } from 'vitest';
import { evaluate, exact, group, run } from '../../src/index.js';
import { range } from '../../src/linalg/vectors.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { experimentOf } from '../experiment.js';

const chain = (type, sites, more = {}) => ({ hamiltonian: { model: { type, sites }, ...more } });
const H2 = { hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } } };
/** A helix of hydrogen atoms, which has next to no symmetry to leave terms out. */
const helix = (atoms, basis, active) => ({
  hamiltonian: {
    molecule: {
      atoms: range(atoms)
        .map((k) => `H ${Math.cos(k)} ${Math.sin(k)} ${0.3 * k + 0.01 * k * k}`)
        .join('; '),
      basis,
    },
    active,
  },
});
const HOP = 'X0 Z1 X2 + Y0 Z1 Y2 + Z0 Z2 + Z27';
const SMALL = { electrons: 2, orbitals: 2 };
const termsOf = async (config) =>
  (await buildProblem(await experimentOf(config), { warn() {} })).hamiltonian.sentence();
const brief = (config) => run({ optimizer: { max_iterations: 1 }, ...config });
const sparse = (data) => ({ hamiltonian: { sparse: { indptr: [0, 1, 2], indices: [1, 0], data } } });
const budget = (keys, max_shots) => ({ ...H2, ...keys, optimizer: { max_shots } });

/** The advice, the command, the config that is refused, and the keys that follow the advice. */
test.each([
  [
    /orbitals are more than its limit of 31; choose a smaller system/,
    brief,
    chain('hubbard', 32, { electrons: 2 }),
    chain('hubbard', 3, { electrons: 2 }),
  ],
  [/ways, more than its limit of 65,536; choose a smaller system/, brief, chain('hubbard', 30), chain('hubbard', 2)],
  [
    /determinants need.*choose a smaller system/,
    brief,
    { ...chain('hubbard', 18), backend: 'sector' },
    chain('hubbard', 2),
  ],
  [
    /Pauli terms, more than the limit.*choose an active space of at most 40/,
    termsOf,
    helix(9, 'cc-pvdz'),
    helix(9, 'cc-pvdz', { electrons: 1, orbitals: 2 }),
  ],
  [
    /takes at most 500,000 terms.*a smaller active space has fewer/,
    group,
    helix(9, 'cc-pvdz'),
    helix(9, 'cc-pvdz', { electrons: 1, orbitals: 2 }),
  ],
  [
    /ask for fewer levels or a smaller system/,
    exact,
    { ...chain('heisenberg', 26), states: 1000 },
    { ...chain('heisenberg', 6), states: 2 },
  ],
  [
    /give hamiltonian.electrons to search their sector/,
    exact,
    { hamiltonian: { terms: HOP } },
    { hamiltonian: { terms: HOP, electrons: 2 } },
  ],
  [/only 4 states; ask for fewer/, brief, { ...chain('ising', 2), states: 5 }, { states: 4 }],
  [
    /take fewer gates or qubits/,
    brief,
    { ...chain('ising', 10_000), ansatz: { gates: [{ gate: 'RY', wires: 0, params: 'a', repeat: 400_001 }] } },
    { ...chain('ising', 40), ansatz: { gates: [{ gate: 'RY', wires: 0, params: 'a' }] } },
  ],
  [
    /give both triangles, each the other's conjugate/,
    exact,
    sparse([
      [0, 1],
      [0, 1],
    ]),
    sparse([
      [0, 1],
      [0, -1],
    ]),
  ],
  [/Pauli words need real coefficients/, exact, { hamiltonian: { terms: '1j X0' } }, { hamiltonian: { terms: 'X0' } }],
  [/max_shots needs shots.*set shots/, brief, budget({}, 2000), { shots: 10 }],
  [/set a larger precision/, brief, budget({ precision: 0.002 }, 20_000), { precision: 0.1 }],
  [/at least 1000 here.*Raise it/, brief, budget({ shots: 100 }, 999), { optimizer: { max_shots: 1000 } }],
  [/Raise it, or lower shots/, brief, budget({ shots: 100 }, 999), { shots: 10 }],
  [/give precision or shots, not both/, evaluate, { ...H2, shots: 10, precision: 0.1 }, { shots: undefined }],
  [/ask for a larger standard error/, evaluate, { ...H2, precision: 1e-12 }, { precision: 0.1 }],
  [/use parameter-shift/, brief, { ...H2, shots: 10, gradient: 'adjoint' }, { gradient: 'parameter-shift' }],
  [
    /needs 5 groups.*raise it to that/,
    evaluate,
    { ...H2, shots: 10, grouping: { max_groups: 1 } },
    { grouping: { max_groups: 5 } },
  ],
  [
    /add hamiltonian.electrons/,
    brief,
    { hamiltonian: { terms: 'Z0 + Z1 - Z2 - Z3' }, backend: 'sector', ansatz: { gates: [], initial_state: '1100' } },
    { hamiltonian: { terms: 'Z0 + Z1 - Z2 - Z3', electrons: 2 } },
  ],
  [
    /needs integrals.*use overlapping/,
    evaluate,
    { ...chain('ising', 2), shots: 100, grouping: { method: 'basis-rotation' } },
    { grouping: { method: 'overlapping' } },
  ],
  [
    /leave out taper/,
    evaluate,
    { hamiltonian: { ...H2.hamiltonian, taper: true }, shots: 100, grouping: { method: 'basis-rotation' } },
    H2,
  ],
  [
    /at most 24 orbitals.*choose an active space/,
    group,
    {
      hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74', basis: 'cc-pvtz' } },
      grouping: { method: 'basis-rotation' },
    },
    helix(2, 'cc-pvtz', SMALL),
  ],
])('the advice %s', async (advice, command, config, change) => {
  await expect(command(config)).rejects.toThrow(advice);
  await expect(command({ ...config, ...change })).resolves.toBeDefined();
});
