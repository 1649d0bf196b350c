// The atomic valence active space (Sayfutyarova, Sun, Chan and Knizia, J. Chem. Theory Comput. 13, 4063): the mixtures
// of the filled orbitals, and of the empty ones, that lie most within some named atomic orbitals.
import { quote } from '../../catalog.js';
import { InputError, type Located, locating, type Warn } from '../../errors.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { type AtomicActiveSpace, windowFor } from '../active-space.js';
import { findElement, symbolOf } from '../elements.js';
import { diagonalise, matrixPower } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { type AtomicOrbital, atomicOrbitalsOf, overlapsWithAtoms } from './atomic-orbitals.js';
import type { OrbitalSpace } from './space.js';
import { byWeight, canonicalVectors, ranksByFilling, withLeadingActive } from './subspaces.js';

/** Named orbitals that join two irreps by more than this lack the molecule's symmetry. */
const NEGLIGIBLE_WEIGHT = 1e-3;
/** Weights this close belong to one level. */
const SAME_WEIGHT = 1e-6;

const LABEL = /^(?:(\d+)\s+)?(?:([a-z]{1,2})\s*)?(\d)([spdf][-xyz2^]*)$/i;

/** The places, among `atomicOrbitalsOf(atoms)`, of those that the labels name. */
export function namedOrbitals(atoms: readonly Atom[], labels: readonly Located<string>[]): number[] {
  return [...new Set(labels.flatMap(({ value, where }) => locating(where, () => orbitalsNamedBy(value, atoms))))];
}

function orbitalsNamedBy(label: string, atoms: readonly Atom[]): number[] {
  const [, index, symbol, n, written] = LABEL.exec(label.trim()) ?? [];
  if (!written) {
    throw new InputError(
      `${quote(label)} names no atomic orbital; write an element and a shell, as in "Fe 3d" or "C 2pz", or "0 C 2pz" for the first atom alone`,
    );
  }
  const ofElement = atoms.flatMap((atom, k) =>
    !atom.ghost && (!symbol || atom.element === findElement(symbol)) ? k : [],
  );
  if (ofElement.length === 0)
    throw new InputError(`${quote(label)} names ${symbol}, and the molecule has no such atom`);
  if (index && !ofElement.includes(Number(index))) {
    throw new InputError(
      `${quote(label)} names atom ${index}, but counted from 0 the ${symbol ?? 'real'} atoms are ${ofElement.join(', ')}`,
    );
  }
  const shape = written.toLowerCase().replaceAll('^', '');
  const owned = atomicOrbitalsOf(atoms)
    .map((each, place) => ({ ...each, place }))
    .filter(({ atom }) => (index ? atom === Number(index) : ofElement.includes(atom)));
  const owner = symbol ? symbolOf(atoms[ofElement[0]].element) : 'the molecule';
  if (owned.length === 0)
    throw new InputError(`atomic orbitals are known only up to Xe; choose the orbitals of ${owner} by index`);
  const isInShell = (each: AtomicOrbital): boolean => each.n === Number(n) && each.shape[0] === shape[0];
  const present = owned.filter(({ isReplaced }) => !isReplaced);
  const inShell = present.filter(isInShell);
  const named = inShell.filter((each) => shape.length === 1 || each.shape === shape);
  if (named.length > 0) return named.map(({ place }) => place);
  const known =
    inShell.length > 0 ? inShell.map((each) => each.n + each.shape) : present.map((each) => each.n + each.shape[0]);
  const cause = inShell.length === 0 && owned.some(isInShell) ? ', since a core potential replaces that shell' : '';
  throw new InputError(`${owner} has no atomic orbital ${n}${shape}${cause}; it has ${[...new Set(known)].join(', ')}`);
}

/** Singly filled orbitals are always active. */
export function atomicActiveSpace(
  canonical: OrbitalSpace,
  wanted: AtomicActiveSpace,
  frozen: readonly number[],
  warn: Warn,
): OrbitalSpace {
  const named = namedOrbitals(canonical.atoms, wanted.labels);
  const { among, across } = overlapsWithAtoms(canonical, canonical.data.coefficients);
  const inverse = matrixPower(diagonalise(among.block(named), symmetricEigen), -1);
  const projector = inverse.between(across.pickRows(named).transposed());
  const space = canonical.inSubgroupOf(projector, NEGLIGIBLE_WEIGHT);

  const ranks = ranksByFilling(space, frozen);
  const [paired, empty] = [ranks.paired, ranks.empty].map((some) => byWeight(projector, canonicalVectors(space, some)));
  const counts = countsOf(space, wanted, frozen.length, paired.values, empty.values);
  for (const [{ values }, count] of [
    [paired, counts.paired],
    [empty, counts.empty],
  ] as const) {
    if (count > 0 && values[count - 1] < SAME_WEIGHT)
      warn(
        'the active space takes an orbital with no part in its atomic orbitals, which is an arbitrary one; name more atomic orbitals, or make it smaller',
      );
    else if (values[count - 1] - values[count] < SAME_WEIGHT)
      warn(
        `the active space cuts through degenerate orbitals: two have a weight of ${values[count].toFixed(3)} in its atomic orbitals, and only one is active; take the whole level or none of it`,
      );
  }
  return withLeadingActive(space, frozen, { paired, empty }, counts, 'avas');
}

/** How many doubly filled and empty mixtures are taken. What `electrons` and `orbitals` leave open, the weights settle. */
function countsOf(
  { size }: OrbitalSpace,
  { electrons, orbitals, threshold }: AtomicActiveSpace,
  frozen: number,
  pairedWeights: readonly number[],
  emptyWeights: readonly number[],
): { paired: number; empty: number } {
  const unpaired = size.alpha - size.beta;
  const countAbove = (weights: readonly number[], least: number): number =>
    weights.filter((each) => each >= least).length;
  // Its rank among all mixtures decides, so that rounding cannot admit the whole of a level that does not fit.
  const isTaken = (weight: number, k: number): boolean =>
    orbitals === undefined
      ? weight >= threshold
      : k + countAbove(emptyWeights, weight + SAME_WEIGHT) < orbitals - unpaired;
  const held = electrons ?? unpaired + 2 * pairedWeights.filter(isTaken).length;
  if (held === 0) {
    const best = Math.max(0, ...pairedWeights).toFixed(2);
    throw new InputError(
      `these atomic orbitals leave the active space with no electrons: no filled orbital${frozen > 0 ? ' outside the frozen core' : ''} has a weight above ${best} in them; name others, or give electrons`,
    );
  }
  const filled = Math.ceil((held + unpaired) / 2);
  const count = orbitals ?? filled + countAbove(emptyWeights, threshold);
  // It refuses counts that no active space can have.
  windowFor(size, { electrons: held, orbitals: count }, { count: frozen });
  return { paired: filled - unpaired, empty: count - filled };
}
