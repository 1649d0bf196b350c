import type { AdaptSettings } from '../circuits/ansatz/adapt.js';
import { type PoolOperator, pools } from '../circuits/ansatz/pools.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { readName } from './choice.js';
import type { Config } from './schema/index.js';

/** The operators of `ansatz.pool`, among which ADAPT chooses. */
export function readPool(config: Config, hamiltonian: Hamiltonian, settings: AdaptSettings): PoolOperator[] {
  const node = config.child('ansatz').child('pool');
  return node.locate(() =>
    readName(node, pools, hamiltonian.electrons || hamiltonian.spinless ? 'fermionic' : 'qubit').operators(
      hamiltonian,
      settings,
    ),
  );
}
