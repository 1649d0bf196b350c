// The Hamiltonian about a determinant, over semicanonical orbitals. Equations may read three tensors of it:
//
//     f[pq]     the Fock matrix
//     v[pqrs]   <pq|rs> over the orbitals of a closed shell, and otherwise <pq||rs> over spin orbitals
//     D[...]    the energies of the virtual indices less those of the occupied ones
import { denseLayout, type MatrixProduct, prepareContraction, prepareSum, sizeOf, whole } from '../../linalg/tensor.js';
import { yieldToEventLoop } from '../../runtime.js';
import { determinantEnergy } from '../determinant.js';
import { SPINS } from '../electronic-structure.js';
import { Matrix } from '../matrix.js';
import { type Space, spaceOf } from './equations.js';
import { isClosedShell, type OrbitalsOfSpin, type Structure, semicanonicalOrbitals } from './semicanonical.js';
import { conservesSpin, type Spins, Workspace } from './workspace.js';

export interface Reference {
  /** Of the determinant. */
  readonly energy: number;
  /** Whether the spin-adapted equations apply. */
  readonly closedShell: boolean;
  /** Alpha and beta, or for a closed shell alpha alone. */
  readonly orbitals: readonly OrbitalsOfSpin[];
  readonly workspace: Workspace;
}

export async function referenceOf(structure: Structure, product: MatrixProduct): Promise<Reference> {
  const { integrals } = structure;
  const n = integrals.orbitals;
  const closedShell = isClosedShell(structure);
  const orbitals = (closedShell ? SPINS.slice(0, 1) : SPINS).map((spin) => semicanonicalOrbitals(structure, spin));
  const rotations = orbitals.map(wholeRotation);
  const focks = orbitals.map(({ fock }, spin) => fock.between(rotations[spin]).data);
  // (pq|rs) by the number of its pairs that are beta. In the mixed one, alpha comes first.
  const repulsions: Float64Array[] = [];
  for (const values of [integrals.alpha.twoBody, ...(closedShell ? [] : [integrals.mixed, integrals.beta.twoBody])]) {
    const [first, second] = [rotations[repulsions.length >> 1], rotations[Math.min(repulsions.length, 1)]];
    repulsions.push(await rotated(values, [first, first, second, second], product));
  }

  const energiesOf = (index: string, spins: Spins): Float64Array => orbitals[spins[index]][spaceOf(index)].energies;
  /** A block that is the sum of parts of whole tensors, each with its sign and with the indices in its own order. */
  function cut(indices: readonly string[], spins: Spins, parts: [number, Float64Array, string[]][]): Float64Array {
    const shape = indices.map((index) => ({ index, size: energiesOf(index, spins).length }));
    const block = new Float64Array(sizeOf(shape));
    const firstOf = (index: string): number => (spaceOf(index) === 'virtual' ? n - energiesOf(index, spins).length : 0);
    for (const [sign, data, order] of parts) {
      const layout = cube(order, n);
      const offset = layout.reduce((sum, { index, stride }) => sum + firstOf(index) * stride, 0);
      prepareSum(denseLayout(shape), layout)(whole(block), sign, { data, offset });
    }
    return block;
  }

  function f([p, q]: readonly string[], spins: Spins): Float64Array | undefined {
    return spins[p] === spins[q] ? cut([p, q], spins, [[1, focks[spins[p]], [p, q]]]) : undefined;
  }

  function v(indices: readonly string[], spins: Spins): Float64Array | undefined {
    if (!conservesSpin(indices, spins)) return undefined;
    const [p, q, r, s] = indices;
    const coulomb = (sign: number, r: string, s: string): [number, Float64Array, string[]][] =>
      spins[p] === spins[r]
        ? [[sign, repulsions[spins[p] + spins[q]], spins[p] > spins[q] ? [q, s, p, r] : [p, r, q, s]]]
        : [];
    return cut(indices, spins, [...coulomb(1, r, s), ...(closedShell ? [] : coulomb(-1, s, r))]);
  }

  function D(indices: readonly string[], spins: Spins): Float64Array {
    return indices.reduce((sums, index) => {
      const [energies, sign] = [energiesOf(index, spins), spaceOf(index) === 'virtual' ? 1 : -1];
      return Matrix.build(sums.length, energies.length, (before, p) => sums[before] + sign * energies[p]).data;
    }, new Float64Array(1) as Float64Array);
  }

  const sizesOf = (space: Space): number[] => orbitals.map((ofSpin) => ofSpin[space].energies.length);
  const sizes = { occupied: sizesOf('occupied'), virtual: sizesOf('virtual') };
  const workspace = new Workspace({ sizes, constants: { f, v, D } }, product);
  return { energy: determinantEnergy(integrals, structure.reference), closedShell, orbitals, workspace };
}

const cube = (indices: readonly string[], size: number) => denseLayout(indices.map((index) => ({ index, size })));

/** The semicanonical orbitals as rows over the original ones, the occupied first. */
function wholeRotation({ fock, occupied, virtual }: OrbitalsOfSpin): Matrix {
  const rows = [occupied, virtual].flatMap(({ orbitals, rotation }) =>
    orbitals.map((_, k) => {
      const row = new Float64Array(fock.rows);
      for (const [place, p] of orbitals.entries()) row[p] = rotation.get(k, place);
      return row;
    }),
  );
  return Matrix.fromRows(rows, fock.rows);
}

/** Takes each of four indices to the rows of its rotation. */
async function rotated(
  values: Float64Array,
  rotations: readonly Matrix[],
  product: MatrixProduct,
): Promise<Float64Array> {
  const [target, matrix, tensor] = ['qrsx', 'xp', 'pqrs'].map((indices) => cube([...indices], rotations[0].rows));
  // Each step turns the first index and moves it to the end.
  const turn = prepareContraction(target, matrix, tensor, product);
  let data = values;
  for (const rotation of rotations) {
    const turned = new Float64Array(data.length);
    turn(whole(turned), 1, whole(rotation.data), whole(data));
    data = turned;
    await yieldToEventLoop();
  }
  return data;
}
