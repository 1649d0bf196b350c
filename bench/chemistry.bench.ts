// From a geometry to the qubit Hamiltonian, and to the exact energy of an active space, as a whole process:
// npm run bench -- chemistry [CASE] [--full]
import { agree, peer, ratio, ritz, table, timeCommand, timeProcess } from './harness.js';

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

const BENZENE = [...ring('C', 1.397), ...ring('H', 2.481)];
const ETHANOL: Case['atoms'] = [
  ['C', 1.1879, -0.3829, 0],
  ['C', 0, 0.5526, 0],
  ['O', -1.1867, -0.2472, 0],
  ['H', -1.9237, 0.385, 0],
  ['H', 2.0985, 0.2306, 0],
  ['H', 1.1184, -1.0093, 0.8869],
  ['H', 1.1184, -1.0093, -0.8869],
  ['H', -0.0227, 1.1812, 0.8852],
  ['H', -0.0227, 1.1812, -0.8852],
];
const ACETAMIDE: Case['atoms'] = [
  ['O', 0.4245, 1.327, 0.008],
  ['C', 0.0772, 0.1498, -0.0042],
  ['N', 0.9855, -0.8785, -0.0489],
  ['C', -1.3715, -0.2887, -0.0001],
  ['H', 0.708, -1.8242, 0.1699],
  ['H', -1.9972, 0.5849, -0.1755],
  ['H', -1.5608, -1.0393, -0.7717],
  ['H', -1.6321, -0.723, 0.9698],
  ['H', 1.9531, -0.6316, 0.1119],
];

const CASES: readonly Case[] = [
  { name: 'water', atoms: WATER, basis: 'sto-3g' },
  { name: 'nitrogen', atoms: NITROGEN, basis: 'sto-3g' },
  { name: 'nitrogen-active', atoms: NITROGEN, basis: 'cc-pvdz', active: { electrons: 6, orbitals: 6 } },
  {
    name: 'benzene',
    atoms: BENZENE,
    basis: 'cc-pvdz',
    active: { electrons: 4, orbitals: 4 },
    slow: true,
  },
];

const ACTIVE_SPACES: readonly Case[] = [
  { name: 'ethanol', atoms: ETHANOL, basis: 'cc-pvdz', active: { electrons: 6, orbitals: 6 } },
  { name: 'acetamide', atoms: ACETAMIDE, basis: 'cc-pvdz', active: { electrons: 6, orbitals: 6 } },
  { name: 'benzene', atoms: BENZENE, basis: 'cc-pvdz', active: { electrons: 4, orbitals: 4 } },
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

/** PySCF stops at its default tolerances, which are looser than those of ritz, and tests no stability. */
const CASCI_TOLERANCE = 1e-6;

const activeRow = table(
  'Geometry to CASCI, in ms. The CPU time is of one thread: for ritz the whole process, and for PySCF no imports, and the quicker of with and without symmetry.',
  ...['Case', 'Basis', 'ritz', 'PySCF', 'Ratio', 'Wall time, one thread', 'Two threads', 'Gain'],
);

for (const { name, atoms, basis, active } of ACTIVE_SPACES) {
  if (wanted && name !== wanted) continue;
  const config = { hamiltonian: { molecule: { atoms, basis }, active } };
  const exact = (threads: number) => timeCommand<{ energies: number[] }>('exact', config, '--threads', `${threads}`);
  const rounds = [false, true, false, true].map((symmetry) => {
    const [one, two] = [exact(1), exact(2)];
    const theirs = peer<{ energy: number; cpu: number }>('casci.py', { atoms, basis, active, symmetry });
    agree(`${name} on two threads`, two.result.energies[0], one.result.energies[0], 0);
    if (theirs) agree(name, one.result.energies[0], theirs.energy, CASCI_TOLERANCE);
    return [one.cpu, theirs?.cpu ?? Number.NaN, one.wall, two.wall];
  });
  const [ours, theirs, one, two] = rounds[0].map((_, k) => Math.min(...rounds.map((times) => times[k])));
  activeRow(name, basis, ours, theirs || undefined, ratio(theirs || undefined, ours), one, two, ratio(one, two));
}
