// From a geometry to the qubit Hamiltonian, as a whole process: npm run bench -- chemistry [CASE] [--full]
import { agree, peer, ratio, ritz, table, timeProcess } from './harness.js';

interface Case {
  readonly name: string;
  readonly atoms: readonly (readonly [string, number, number, number])[];
  readonly basis: string;
  readonly active?: { electrons: number; orbitals: number };
  /** Left out without --full. */
  readonly slow?: boolean;
}

const WATER: Case['atoms'] = [
  ['O', 0, 0, 0],
  ['H', 0, 0.75695033, 0.58588228],
  ['H', 0, -0.75695033, 0.58588228],
];
const NITROGEN: Case['atoms'] = [
  ['N', 0, 0, 0],
  ['N', 0, 0, 1.0977],
];
const ring = (element: string, radius: number): Case['atoms'] =>
  [0, 1, 2, 3, 4, 5].map((k) => [
    element,
    radius * Math.cos((k * Math.PI) / 3),
    radius * Math.sin((k * Math.PI) / 3),
    0,
  ]);

const CASES: readonly Case[] = [
  { name: 'water', atoms: WATER, basis: 'sto-3g' },
  { name: 'nitrogen', atoms: NITROGEN, basis: 'sto-3g' },
  { name: 'nitrogen-active', atoms: NITROGEN, basis: 'cc-pvdz', active: { electrons: 6, orbitals: 6 } },
  {
    name: 'benzene',
    atoms: [...ring('C', 1.397), ...ring('H', 2.481)],
    basis: 'cc-pvdz',
    active: { electrons: 4, orbitals: 4 },
    slow: true,
  },
];

/** PennyLane's basis tables differ from PySCF's in their last digits. */
const TOLERANCES = { pyscf: 1e-7, openfermion: 1e-7, pennylane: 2e-6 };

const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const full = process.argv.includes('--full');
const row = table(
  'Geometry to qubit Hamiltonian: wall time of the whole process in ms, one thread. PySCF alone stops at the integrals.',
  ...['Case', 'Basis', 'Terms', 'ritz', 'PySCF alone', 'Ratio', 'PySCF + OpenFermion', 'Ratio', 'PennyLane', 'Ratio'],
);

for (const { name, atoms, basis, active, slow } of CASES) {
  if (wanted ? name !== wanted : slow && !full) continue;
  const input = JSON.stringify({ hamiltonian: { molecule: { atoms, basis }, active } });
  const ours = timeProcess(ritz('hamiltonian', '-', '--json'), { input, rounds: slow ? 1 : 7 });
  const summary: { terms: number; hartree_fock: number } = JSON.parse(ours.stdout);
  const cells = Object.entries(TOLERANCES).flatMap(([program, tolerance]) => {
    // PennyLane's own Hartree-Fock is meant for minimal basis sets.
    if (program === 'pennylane' && active) return [undefined, undefined];
    const rounds = program === 'pyscf' && !slow ? 3 : 1;
    const theirs = peer<{ hartree_fock: number }>('chemistry.py', { program, atoms, basis, active }, { rounds });
    if (theirs) agree(`${name} by ${program}`, summary.hartree_fock, theirs.hartree_fock, tolerance);
    return [theirs?.wall, ratio(theirs?.wall, ours.wall)];
  });
  row(name, basis, summary.terms, ours.wall, ...cells);
}
