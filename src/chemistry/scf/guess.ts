// The starting density is that of the free atoms, each made spherical by sharing electrons evenly in a subshell
// (Almlof, Faegri and Korsell, 1982). The bare core Hamiltonian orders orbitals wrongly even in N2.
import { range } from '../../linalg/vectors.js';
import type { BasisSet, ShellDefinition } from '../basis/basis-set.js';
import { countFunctions, placeShells, type Shell } from '../basis/shells.js';
import { coreByMomentum, electronsByMomentum } from '../elements.js';
import { type BasisIntegrals, basisIntegrals } from '../integrals/basis-integrals.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { adaptedBasis, diagonaliseWithin, operateOnBasis } from '../symmetry/adapted-basis.js';

const ATOMIC_ITERATIONS = 8;
/** The share of the old density that each iteration keeps. */
const DAMPING = 0.3;

/** A spherical atom, over its own basis functions. */
interface FreeAtom {
  /** Of both spins together. */
  readonly density: Matrix;
  /** The orbitals that the noble gas before it fills, less those of a core potential, as rows. */
  readonly core: Matrix;
}

/** The free atoms solved so far, by an element's shells and then whether they are Cartesian. A scan reuses them. */
const known = new WeakMap<readonly ShellDefinition[], FreeAtom[]>();

/** The Fock matrix of the free atoms' densities, side by side. */
export async function guessFock(atoms: readonly Atom[], basis: BasisSet, integrals: BasisIntegrals): Promise<Matrix> {
  const size = integrals.core.rows;
  const density = new Matrix(size, size);
  let offset = 0;
  for (const atom of atoms) {
    const { density: block } = await freeAtom(atom, basis);
    for (let row = 0; row < block.rows; row++) density.data.set(block.row(row), (offset + row) * size + offset);
    offset += block.rows;
  }
  return closedShellFock(integrals, density);
}

/** The Fock matrix h + J - K / 2, where `density` is that of both spins together. */
export function closedShellFock({ core, repulsion }: BasisIntegrals, density: Matrix): Matrix {
  return core.plus(repulsion.closedShellField(density));
}

export async function freeAtom(atom: Atom, basis: BasisSet): Promise<FreeAtom> {
  const { element, ghost } = atom;
  if (ghost) {
    const size = countFunctions([atom], basis);
    return { density: new Matrix(size, size), core: new Matrix(0, size) };
  }
  const forms = known.get(basis.shellsOf(element)) ?? [];
  known.set(basis.shellsOf(element), forms);
  const form = basis.cartesian ? 1 : 0;
  forms[form] ??= await solveAtom(atom, basis);
  return forms[form];
}

async function solveAtom(atom: Atom, basis: BasisSet): Promise<FreeAtom> {
  const { element, potential } = atom;
  const electrons = electronsByMomentum(element, potential?.electrons);
  const atoms = [{ ...atom, position: [0, 0, 0] }];
  const shells = placeShells(atoms, basis);
  const integrals = await basisIntegrals(atoms, shells, [], { threads: 1 });
  const group = range(8).map((flips) => ({ flips, atoms: [0] }));
  let orbitals = adaptedBasis(
    integrals.overlap,
    group,
    group.map((operation) => operateOnBasis(operation, shells)),
  );
  let density = new Matrix(integrals.core.rows, integrals.core.rows);
  for (let iteration = 0; iteration < ATOMIC_ITERATIONS; iteration++) {
    orbitals = diagonaliseWithin(closedShellFock(integrals, density).between(orbitals.vectors), orbitals);
    const { vectors } = orbitals;
    const occupations = sphericalOccupations(electrons, momentaOf(vectors, integrals.overlap, shells));
    const weighted = Matrix.build(vectors.columns, vectors.rows, (i, p) => occupations[p] * vectors.get(p, i));
    const fresh = weighted.times(vectors);
    density = iteration === 0 ? fresh : fresh.plus(density.plus(fresh, -1), DAMPING);
  }
  const { vectors } = orbitals;
  const core = coreByMomentum(element, potential?.electrons);
  const inCore = sphericalOccupations(core, momentaOf(vectors, integrals.overlap, shells));
  return { density, core: vectors.pickRows(range(vectors.rows).filter((p) => inCore[p] > 0)) };
}

/** The angular momentum of the functions that hold most of each orbital. */
function momentaOf(vectors: Matrix, overlap: Matrix, shells: readonly Shell[]): number[] {
  const momenta = shells.flatMap(({ functions }) => functions.map(({ l }) => l));
  const duals = vectors.times(overlap);
  return range(vectors.rows).map((p) => {
    const shares = [0, 0, 0, 0, 0];
    for (let i = 0; i < momenta.length; i++) shares[momenta[i]] += vectors.get(p, i) * duals.get(p, i);
    return shares.indexOf(Math.max(...shares));
  });
}

/**
 * The electrons in each orbital of a spherical atom. The orbitals ascend, so each 2l + 1 of a momentum are a
 * subshell.
 */
function sphericalOccupations(electrons: readonly number[], momenta: readonly number[]): number[] {
  const seen = [0, 0, 0, 0, 0];
  return momenta.map((l) => {
    const subshell = Math.floor(seen[l]++ / (2 * l + 1));
    return Math.max(0, Math.min(2, (electrons[l] ?? 0) / (2 * l + 1) - 2 * subshell));
  });
}
