// The orbitals of the free atoms, such as "C 2pz", on the axes of the input. They name what a molecular orbital is made of.
import { range } from '../../linalg/vectors.js';
import type { BasisSet, ShellDefinition } from '../basis/basis-set.js';
import { builtInBasis } from '../basis/built-in.js';
import { placeShells } from '../basis/shells.js';
import { electronsByMomentum } from '../elements.js';
import { overlapMatrix } from '../integrals/overlap.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { onInputAxes } from './lowdin.js';
import type { OrbitalSpace } from './space.js';

export interface AtomicOrbital {
  /** The atom's place in the molecule, from 0. */
  readonly atom: number;
  readonly n: number;
  /** Such as s, pz or dxy. */
  readonly shape: string;
  /** Whether the atom's core potential stands in for its shell, so that no orbital of the molecule is like it. */
  readonly isReplaced: boolean;
}

/** The names of the 2l + 1 functions of a contraction, in their order. Past d they have a letter alone. */
export function shapesOf(l: number): string[] {
  if (l === 1) return ['px', 'py', 'pz'];
  return l === 2 ? ['dxy', 'dyz', 'dz2', 'dxz', 'dx2-y2'] : range(2 * l + 1).map(() => 'spdfg'[l]);
}

/** A shell for each contraction. */
const separated = (shells: readonly ShellDefinition[]): ShellDefinition[] =>
  shells.flatMap(({ exponents, contractions }) => contractions.map((each) => ({ exponents, contractions: [each] })));

const momentumOf = ({ contractions: [{ l }] }: ShellDefinition): number => l;

/**
 * The shells of a minimal basis, by angular momentum and then by n. The contracted functions of cc-pVTZ are atomic
 * Hartree-Fock orbitals (Knizia's MINAO), and STO-3G stands in for the elements that it lacks.
 */
function minimalShells(element: number): ShellDefinition[][] {
  const rough = separated(builtInBasis('sto-3g').shellsOf(element));
  const accurate = separated(builtInBasis('cc-pvtz').shellsOf(element)).filter(
    ({ contractions: [{ coefficients }] }) => coefficients.filter(Boolean).length > 1,
  );
  return range(3).map((l) => {
    const better = accurate.filter((shell) => momentumOf(shell) === l);
    return rough.filter((shell) => momentumOf(shell) === l).map((shell, k) => better[k] ?? shell);
  });
}

/** In the order of `overlapsWithAtoms`. Ghost atoms have them too. */
export function atomicOrbitalsOf(atoms: readonly Atom[]): AtomicOrbital[] {
  return atoms.flatMap(({ element, potential }, atom) =>
    minimalShells(element).flatMap((shells, l) => {
      const replaced = electronsByMomentum(element)[l] - electronsByMomentum(element, potential?.electrons)[l];
      return shells.flatMap((_, k) =>
        shapesOf(l).map((shape) => ({ atom, n: l + 1 + k, shape, isReplaced: k * (4 * l + 2) < replaced })),
      );
    }),
  );
}

/**
 * The atomic orbitals' overlaps with each other, and with the given `orbitals`, which have a column each. Those of the
 * basis functions on the axes of the input come with them.
 */
export function overlapsWithAtoms(space: OrbitalSpace, orbitals: Matrix): Record<'among' | 'across' | 'basis', Matrix> {
  const minimal: BasisSet = {
    ...builtInBasis('sto-3g'),
    cartesian: false,
    shellsOf: (element) => minimalShells(element).flat(),
  };
  const { shells, rotation } = onInputAxes(space);
  const size = rotation.rows;
  const atomic = placeShells(space.atoms, minimal).map((shell) => ({ ...shell, offset: size + shell.offset }));
  const overlap = overlapMatrix([...shells, ...atomic]);
  const count = overlap.rows - size;
  const mixed = Matrix.build(count, size, (a, i) => overlap.get(size + a, i));
  return {
    basis: overlap.block(range(size)),
    among: overlap.block(range(count).map((a) => size + a)),
    across: mixed.times(orbitals.times(rotation).transposed()),
  };
}
