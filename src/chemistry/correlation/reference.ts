// The Hamiltonian about a determinant, over semicanonical orbitals. It offers three tensors, the last not for equations:
//
//     f[pq]     the Fock matrix
//     v[pqrs]   <pq|rs> over the orbitals of a closed shell, and otherwise <pq||rs> over spin orbitals
//     D[...]    the energies of the virtual indices less those of the occupied ones
import {
  denseLayout,
  prepareContraction,
  prepareSum,
  sizeOf,
  stored,
  type TensorKernels,
  whole,
} from '../../linalg/tensor.js';
import { yieldToEventLoop } from '../../runtime.js';
import { determinantEnergy } from '../determinant.js';
import { SPINS } from '../electronic-structure.js';
import { Matrix } from '../matrix.js';
import { type OrbitalKind, spaceOf } from './equations.js';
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

/** A tensor over all the orbitals, the occupied first, with the order in which it stores its indices. */
type Part = readonly [sign: number, data: Float64Array, order: readonly string[]];

export async function referenceOf(structure: Structure, kernels: TensorKernels): Promise<Reference> {
  const { integrals } = structure;
  const n = integrals.orbitals;
  const closedShell = isClosedShell(structure);
  const orbitals = (closedShell ? SPINS.slice(0, 1) : SPINS).map((spin) => semicanonicalOrbitals(structure, spin));
  const rotations = orbitals.map(wholeRotation);
  const focks = orbitals.map(({ fock }, spin) => stored(kernels, fock.between(rotations[spin]).data));
  // (pq|rs) by the number of its pairs that are beta. In the mixed one, alpha comes first.
  const repulsions: Float64Array[] = [];
  for (const values of [integrals.alpha.twoBody, ...(closedShell ? [] : [integrals.mixed, integrals.beta.twoBody])]) {
    const [first, second] = [rotations[repulsions.length >> 1], rotations[Math.min(repulsions.length, 1)]];
    repulsions.push(await rotated(values, [first, first, second, second], kernels));
  }

  const energiesOf = (index: string, spins: Spins): Float64Array => orbitals[spins[index]][spaceOf(index)].energies;
  /** The block of these indices and spins, summed from tensors over all the orbitals. */
  function cut(indices: readonly string[], spins: Spins, parts: readonly Part[]): Float64Array {
    const shape = indices.map((index) => ({ index, size: energiesOf(index, spins).length }));
    const block = kernels.zeros(sizeOf(shape));
    const firstOf = (index: string): number => (spaceOf(index) === 'virtual' ? n - energiesOf(index, spins).length : 0);
    for (const [sign, data, order] of parts) {
      const layout = cube(order, n);
      const offset = layout.reduce((sum, { index, stride }) => sum + firstOf(index) * stride, 0);
      prepareSum(denseLayout(shape), layout, kernels)(whole(block), sign, { data, offset });
    }
    return block;
  }

  function f([p, q]: readonly string[], spins: Spins): Float64Array | undefined {
    return spins[p] === spins[q] ? cut([p, q], spins, [[1, focks[spins[p]], [p, q]]]) : undefined;
  }

  function v(indices: readonly string[], spins: Spins): Float64Array | undefined {
    if (!conservesSpin(indices, spins)) return undefined;
    const [p, q, r, s] = indices;
    const coulomb = (sign: number, r: string, s: string): Part[] =>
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

  const sizesOf = (space: OrbitalKind): number[] => orbitals.map((ofSpin) => ofSpin[space].energies.length);
  const sizes = { occupied: sizesOf('occupied'), virtual: sizesOf('virtual') };
  const workspace = new Workspace({ sizes, constants: { f, v, D } }, kernels);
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
  kernels: TensorKernels,
): Promise<Float64Array> {
  const [target, first, second] = ['qrsx', 'xp', 'pqrs'].map((indices) => cube([...indices], rotations[0].rows));
  // Each step turns the first index and moves it to the end.
  const turn = prepareContraction(target, first, second, kernels);
  let data = stored(kernels, values);
  for (const rotation of rotations) {
    const [turned, matrix] = [kernels.zeros(data.length), stored(kernels, rotation.data)];
    turn(whole(turned), 1, whole(matrix), whole(data));
    for (const used of [matrix, data]) kernels.release(used);
    data = turned;
    await yieldToEventLoop();
  }
  return data;
}
