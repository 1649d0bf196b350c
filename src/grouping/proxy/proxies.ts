import { Catalog, type Named } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { hartreeFockBits } from '../../hamiltonians/encoding.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { SparseState } from './sparse-state.js';

/** A state that is cheap to compute, and stands in for the one to be measured while a plan is made. */
export interface Proxy extends Named {
  /** Absent for the maximally mixed state, in which words have variance 1 and no covariance. */
  state?(hamiltonian: Hamiltonian, electrons: Electrons, signal?: AbortSignal): Promise<SparseState>;
}

export const MIXED = 'mixed';

export const PROXIES = new Catalog<Proxy>('proxy', [
  {
    name: 'cisd',
    summary: 'The lowest state among single and double excitations; the default with electrons',
    state: async (...given) => (await import('./ci-states.js')).cisdState(...given),
  },
  {
    name: 'hartree-fock',
    summary: 'The Hartree-Fock state',
    state: async (_, electrons) =>
      (await import('./sparse-state.js')).SparseState.basisState(hartreeFockBits(electrons)),
  },
  { name: MIXED, summary: 'The maximally mixed state, which assumes nothing; the default without electrons' },
]);

/**
 * Added to each word's variance in a proxy. The true state differs, so no sum of words may pass for free of noise.
 */
export const RIDGE = 3e-4;

export const defaultProxy = ({ electrons }: Hamiltonian): string => (electrons ? 'cisd' : MIXED);

/** The named proxy's state, or undefined for the maximally mixed one. */
export async function proxyState(
  name: string,
  hamiltonian: Hamiltonian,
  signal?: AbortSignal,
): Promise<SparseState | undefined> {
  checkProxy(name, hamiltonian);
  return hamiltonian.electrons && PROXIES.get(name).state?.(hamiltonian, hamiltonian.electrons, signal);
}

/** Refuses a proxy that the Hamiltonian lacks. */
export function checkProxy(name: string, hamiltonian: Hamiltonian): void {
  const proxy = PROXIES.get(name);
  if (!proxy.state || hamiltonian.electrons) return;
  const advice = hamiltonian.spinless ? '' : 'give hamiltonian.electrons, or ';
  throw new InputError(
    `the proxy ${proxy.name} needs alpha and beta electrons, which this Hamiltonian lacks; ${advice}use ${MIXED}`,
  );
}
