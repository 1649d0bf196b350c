// The single and double excitations of a reference state, which span qEOM's excited states before the circuit acts.
import { InputError } from '../../errors.js';
import { choose } from '../../linalg/combinatorics.js';
import { range, totalOf } from '../../linalg/vectors.js';
import { popcount32 } from '../../pauli/bits.js';
import { formatCount } from '../../text/format.js';
import type { SpinMasks } from '../sector/space.js';
import { allStrings } from '../sector/strings.js';

/** A real sum of determinants, with norm 1. */
export type Combination = readonly (SpinMasks & { readonly amplitude: number })[];

/** The orbitals that hold two electrons, and those that hold one. */
interface Configuration {
  readonly closed: number;
  readonly open: number;
}

const MAX_EXCITATIONS = 500_000;

/**
 * An orthonormal basis of the states that are orthogonal to the reference, and in which at most two electrons have moved.
 * Each configuration comes with all ways to place its spins. A closed shell thus gets the usual singles and doubles, and
 * an open shell also the few other determinants that states of a definite spin need.
 */
export function excitationsOf(reference: Combination, orbitals: number): Combination[] {
  const own = reference.map(({ alpha, beta }) => ({ closed: alpha & beta, open: alpha ^ beta }));
  const withMoves = (configurations: readonly Configuration[]): Configuration[] => {
    const all = configurations.flatMap((each) => [each, ...moves(each, orbitals)]);
    return [...new Map(all.map((each) => [`${each.closed} ${each.open}`, each])).values()];
  };
  const alphaCount = popcount32(reference[0].alpha);
  const configurations = withMoves(withMoves(own))
    .map((each) => ({ ...each, shells: popcount32(each.open), up: alphaCount - popcount32(each.closed) }))
    .filter(({ shells, up }) => up >= 0 && up <= shells);
  const count = totalOf(configurations.map(({ shells, up }) => choose(shells, up)));
  if (count > MAX_EXCITATIONS) {
    throw new InputError(
      `qeom would have ${formatCount(count)} excitations of this initial state, past the limit of ${formatCount(MAX_EXCITATIONS)}`,
    );
  }
  const others = configurations
    .flatMap((each) => determinantsOf(each, each.up, orbitals))
    .filter(({ alpha, beta }) => !reference.some((each) => each.alpha === alpha && each.beta === beta));
  return [...complementOf(reference), ...others.map((determinant) => [{ ...determinant, amplitude: 1 }])];
}

/** The configurations with one electron in another orbital. */
function moves({ closed, open }: Configuration, orbitals: number): Configuration[] {
  const bits = range(orbitals).map((orbital) => 1 << orbital);
  return bits
    .filter((from) => from & (closed | open))
    .flatMap((from) =>
      bits
        .filter((to) => to !== from && !(to & closed))
        .map((to) => ({ closed: (closed & ~from) | (to & open), open: open ^ from ^ to })),
    );
}

/** The determinants in which `up` of the open shells hold an alpha electron. */
function determinantsOf({ closed, open }: Configuration, up: number, orbitals: number): SpinMasks[] {
  const shells = range(orbitals).filter((orbital) => open & (1 << orbital));
  return Array.from(allStrings(shells.length, up), (choice) => {
    const alpha = shells.reduce((string, orbital, k) => string | (((choice >> k) & 1) << orbital), 0);
    return { alpha: closed | alpha, beta: closed | (open ^ alpha) };
  });
}

/** The other states of the same determinants: their images under Householder's reflection of the first into the state. */
function complementOf(state: Combination): Combination[] {
  const [{ amplitude: first }] = state;
  const normal = state.map(({ amplitude }, k) => amplitude + (k === 0 ? Math.sign(first) : 0));
  const reflected = (k: number): Combination =>
    state.map((each, i) => ({ ...each, amplitude: Number(i === k) - (normal[i] * normal[k]) / (1 + Math.abs(first)) }));
  return range(state.length).slice(1).map(reflected);
}
