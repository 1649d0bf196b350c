// An open shell with electrons of both spins is no eigenstate of S^2. Its states also hold the determinants in which
// those electrons have traded spins, and each of these needs its own excitations.
import type { Determinant } from '../../chemistry/electronic-structure.js';
import type { Electrons } from '../../hamiltonians/hamiltonian.js';
import { type Excitation, type Excitations, excitationName, excitationsFrom } from './excitations.js';

/** Beyond this many partners, which four open orbitals have, the circuit would grow too long. */
const MAX_PARTNERS = 4;

export interface ReferenceExcitations extends Excitations {
  /** The doubles that lead to the partners. They are not among `doubles`. */
  readonly exchanges: readonly Excitation[];
}

/** The reference's partners, each with the double excitation that leads to it. They count only where states are `sought`. */
export function spinTrades({
  reference,
  sought,
  onSites,
}: Electrons): { exchange: Excitation; partner: Determinant }[] {
  const { alpha, beta } = reference;
  const [ups, downs] = [alpha.filter((p) => !beta.includes(p)), beta.filter((q) => !alpha.includes(q))];
  if (!sought || onSites || ups.length * downs.length > MAX_PARTNERS) return [];
  const ascending = (indices: number[]): number[] => indices.sort((a, b) => a - b);
  return ups.flatMap((p) =>
    downs.map((q) => ({
      exchange: { from: ascending([2 * p, 2 * q + 1]), to: ascending([2 * q, 2 * p + 1]) },
      partner: { alpha: alpha.with(alpha.indexOf(p), q), beta: beta.with(beta.indexOf(q), p) },
    })),
  );
}

/** The singles and doubles of the reference and of its partners, each once. */
export function referenceExcitations(electrons: Electrons): ReferenceExcitations {
  const { reference, encoding } = electrons;
  const trades = spinTrades(electrons);
  const own = excitationsFrom(reference, encoding.orbitals);
  if (trades.length === 0) return { ...own, exchanges: [] };
  const all = [own, ...trades.map(({ partner }) => excitationsFrom(partner, encoding.orbitals))];
  const seen = new Set<string>();
  function isNew({ from, to }: Excitation): boolean {
    const name = excitationName(from[0] < to[0] ? { from, to } : { from: to, to: from });
    return !seen.has(name) && Boolean(seen.add(name));
  }
  return {
    exchanges: trades.map(({ exchange }) => exchange).filter(isNew),
    singles: all.flatMap(({ singles }) => singles).filter(isNew),
    doubles: all.flatMap(({ doubles }) => doubles).filter(isNew),
  };
}
