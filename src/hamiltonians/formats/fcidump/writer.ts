import {
  type ElectronicStructure,
  isRestricted,
  repulsionOf,
  type Spin,
} from '../../../chemistry/electronic-structure.js';
import { range } from '../../../linalg/vectors.js';

/** Smaller integrals are rounding noise. */
const SMALLEST_WRITTEN = 1e-14;

/**
 * An FCIDUMP file as PySCF reads it, or in Molpro's blocks if the orbitals are unrestricted. The occupied orbitals
 * come first, since most programs take the first ones for the Hartree-Fock state.
 */
export function writeFcidump({ integrals, reference }: ElectronicStructure): string {
  const n = integrals.orbitals;
  const restricted = isRestricted(integrals);
  const filling = (p: number, spins: readonly Spin[]): number =>
    spins.filter((spin) => reference[spin].includes(p)).length;
  const orderOf = (spin: Spin): number[] => {
    const spins: Spin[] = restricted ? ['alpha', 'beta'] : [spin];
    return range(n).sort((p, q) => filling(q, spins) - filling(p, spins));
  };
  const pairs = range(n).flatMap((p) => range(p + 1).map((q) => [p, q]));

  const oneBody = (spin: Spin): string[] => {
    const order = orderOf(spin);
    const lines = pairs.flatMap(([p, q]) =>
      integralLine(integrals[spin].oneBody[order[p] * n + order[q]], p, q, -1, -1),
    );
    // A file with none would look truncated.
    return lines.length > 0 ? lines : [line(0, [1, 1, 0, 0])];
  };
  const twoBody = (first: Spin, second: Spin): string[] => {
    const [repulsion, left, right] = [repulsionOf(integrals, first, second), orderOf(first), orderOf(second)];
    return pairs.flatMap(([p, q], at) =>
      pairs
        .slice(0, first === second ? at + 1 : undefined)
        .flatMap(([r, s]) => integralLine(repulsion(left[p], left[q], right[r], right[s]), p, q, r, s)),
    );
  };
  const blocks = restricted
    ? [twoBody('alpha', 'alpha'), oneBody('alpha')]
    : [twoBody('alpha', 'alpha'), twoBody('beta', 'beta'), twoBody('alpha', 'beta'), oneBody('alpha'), oneBody('beta')];

  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  return [
    ` &FCI NORB=${n},NELEC=${alpha + beta},MS2=${alpha - beta},`,
    `  ORBSYM=${'1,'.repeat(n)}`,
    `  ISYM=1,${restricted ? '' : 'IUHF=1,'}`,
    ' &END',
    ...blocks.flatMap((lines) => (restricted ? lines : [...lines, line(0, [0, 0, 0, 0])])),
    line(integrals.constant, [0, 0, 0, 0]),
    '',
  ].join('\n');
}

/** Takes orbitals counted from 0, with -1 for none. */
function integralLine(value: number, ...orbitals: number[]): string[] {
  const indices = orbitals.map((orbital) => orbital + 1);
  return Math.abs(value) < SMALLEST_WRITTEN ? [] : [line(value, indices)];
}

function line(value: number, indices: readonly number[]): string {
  return value.toExponential(16).padStart(24) + indices.map((index) => String(index).padStart(4)).join('');
}
