// The integrals of core potentials and their derivatives, beside PySCF: npm run bench -- potentials [CASE]
import { builtInBasis } from '../src/chemistry/basis/built-in.js';
import { placeShells } from '../src/chemistry/basis/shells.js';
import { overlapMatrix } from '../src/chemistry/integrals/overlap.js';
import { placeAtoms } from '../src/chemistry/molecule.js';
import { potentialGradient } from '../src/chemistry/potentials/gradient.js';
import { potentialMatrix } from '../src/chemistry/potentials/matrix.js';
import { parseAtoms } from '../src/hamiltonians/formats/xyz/xyz.js';
import { dot, norm } from '../src/linalg/vectors.js';
import { sourceOf } from '../src/text/source.js';
import { agree, fastest, peer, ratio, type Timing, table } from './harness.js';

const CASES = [
  { name: 'hydrogen-iodide', atoms: 'H 0 0 0; I 0 0 1.61', basis: 'def2-svp' },
  { name: 'silver-chloride', atoms: 'Ag 0 0 0; Cl 0 0 2.28', basis: 'lanl2dz' },
  {
    name: 'tin-tetraiodide',
    atoms: 'Sn 0 0 0; I 1.54 1.54 1.54; I -1.54 -1.54 1.54; I -1.54 1.54 -1.54; I 1.54 -1.54 -1.54',
    basis: 'def2-svp',
  },
];

interface Reply {
  readonly energy: number;
  readonly slope: number;
  readonly matrix: Timing;
  readonly gradient: Timing;
}

const wanted = process.argv[2];
const row = table(
  'Core potentials: CPU time in ms, one thread, once warm. The overlap matrix stands for the density.',
  ...['Case', 'Basis', 'Functions', 'Matrix', 'PySCF', 'Ratio', 'Gradient', 'PySCF', 'Ratio'],
);

for (const job of CASES.filter(({ name }) => !wanted || name === wanted)) {
  const basis = builtInBasis(job.basis);
  const atoms = placeAtoms(parseAtoms(sourceOf(job.atoms, job.name)), 'angstrom', basis);
  const shells = placeShells(atoms, basis);
  const density = overlapMatrix(shells);
  const matrix = await fastest(() => potentialMatrix(atoms, shells));
  const gradient = await fastest(() => potentialGradient(atoms, shells, density));
  const theirs = peer<Reply>('potentials.py', job);
  if (theirs) {
    agree(`${job.name}, matrix`, dot(density.data, potentialMatrix(atoms, shells).data), theirs.energy, 1e-6);
    agree(`${job.name}, gradient`, norm(potentialGradient(atoms, shells, density).data), theirs.slope, 1e-6);
  }
  const cells = (ours: Timing, other?: Timing) => [ours.cpu, other?.cpu, ratio(other?.cpu, ours.cpu)];
  row(job.name, job.basis, density.rows, ...cells(matrix, theirs?.matrix), ...cells(gradient, theirs?.gradient));
}
