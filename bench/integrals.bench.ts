// The stages that threads share, for benzene in cc-pVDZ: npm run bench -- integrals
import { builtInBasis } from '../src/chemistry/basis/built-in.js';
import { placeShells } from '../src/chemistry/basis/shells.js';
import { basisIntegrals } from '../src/chemistry/integrals/basis-integrals.js';
import { Matrix } from '../src/chemistry/matrix.js';
import { range } from '../src/linalg/vectors.js';
import { fastest, ratio, table } from './harness.js';

/** The radius is in bohr. */
const ring = (element: number, radius: number) =>
  range(6).map((k) => ({
    element,
    position: [radius * Math.cos((k * Math.PI) / 3), radius * Math.sin((k * Math.PI) / 3), 0],
  }));
const atoms = [...ring(6, 2.64), ...ring(1, 4.688)];
const shells = placeShells(atoms, builtInBasis('cc-pvdz'));

async function stagesOn(threads: number): Promise<Record<string, number>> {
  const integrals = () => basisIntegrals(atoms, shells, [], { threads });
  const { overlap, repulsion } = await integrals();
  const orbitals = Matrix.build(8, overlap.rows, (p, i) => Math.sin(1 + p * i));
  const wall = async (work: () => unknown): Promise<number> => (await fastest(work)).wall;
  return {
    'Integrals, without symmetry': await wall(integrals),
    'Coulomb and exchange matrices': await wall(() => repulsion.contract(overlap)),
    'A closed-shell Fock matrix': await wall(() => repulsion.closedShellField(overlap)),
    'Transformation to 8 orbitals': await wall(() => repulsion.transform(orbitals)),
  };
}

const [one, two] = [await stagesOn(1), await stagesOn(2)];
const row = table('Benzene in cc-pVDZ: wall time in ms.', 'Stage', 'One thread', 'Two threads', 'Gain');
for (const stage of Object.keys(one)) row(stage, one[stage], two[stage], ratio(one[stage], two[stage]));
