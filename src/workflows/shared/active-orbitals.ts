// What a result says of a molecule's orbitals.
import { activeSizeOf } from '../../chemistry/active-space.js';
import type { LowdinOrbitals } from '../../chemistry/orbitals/lowdin.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';

/** How the orbitals were made, where they are not Hartree-Fock's canonical ones. */
export interface OrbitalFields {
  /** `followed` orbitals are mixed to overlap those of `orbitals_from`, and `rotated` ones were optimised at another geometry. */
  readonly orbital_type?: 'avas' | 'natural' | 'followed' | 'optimized' | 'rotated';
  /** Present for optimised orbitals. */
  readonly orbital_optimization?: {
    /** What found the states: `exact` makes it CASSCF. */
    readonly solver: 'exact' | 'vqe';
    /** One for each state. They add up to 1. */
    readonly weights: readonly number[];
    /** The weighted average of the states' energies. */
    readonly energy: number;
    readonly converged: boolean;
    readonly iterations: number;
    readonly gradient_norm: number;
    /** Whether the orbitals, and these figures, were taken over from an earlier result. */
    readonly saved: boolean;
  };
}

export function orbitalFieldsOf({ data: { origin, optimization } }: OrbitalSpace): OrbitalFields {
  if (origin === 'canonical') return {};
  if (!optimization) return { orbital_type: origin };
  const { solver, weights, energy, converged, iterations, gradientNorm, isSaved = false } = optimization;
  return {
    orbital_type: origin,
    orbital_optimization: {
      solver,
      weights,
      energy,
      converged,
      iterations,
      gradient_norm: gradientNorm,
      saved: isSaved,
    },
  };
}

/** The orbitals themselves, for another calculation to go on from. */
export interface ActiveOrbitals {
  /** In a batch, so that neighbouring points can be compared. */
  readonly active_orbitals?: LowdinOrbitals;
  /** The atoms' positions in bohr, on the axes that the orbitals are written on. */
  readonly orbital_positions?: readonly (readonly number[])[];
  readonly optimized_orbitals?: Readonly<Record<'core' | 'active' | 'density', LowdinOrbitals>> & {
    readonly electrons: number;
  };
}

/** Optimised orbitals are always kept, since a circuit's angles mean nothing without them. */
export async function activeOrbitalsOf({ orbitals }: Hamiltonian, inBatch = false): Promise<ActiveOrbitals> {
  if (!orbitals || !(inBatch || orbitals.data.optimization)) return {};
  const { inLowdinBasis, lowdinOrbitals, roundedRows } = await import('../../chemistry/orbitals/lowdin.js');
  const { coefficients, window, optimization } = orbitals.data;
  const { alpha, beta } = activeSizeOf(orbitals.size, window);
  const rowsOf = (ranks: readonly number[]) => roundedRows(inLowdinBasis(orbitals, coefficients.pickRows(ranks)), 12);
  return {
    ...(inBatch && { active_orbitals: lowdinOrbitals(orbitals) }),
    orbital_positions: orbitals.atoms.map(({ position }) => position),
    ...(optimization && {
      optimized_orbitals: {
        electrons: alpha + beta,
        core: rowsOf(window.core),
        active: rowsOf(window.active),
        density: roundedRows(optimization.density, 12),
      },
    }),
  };
}
