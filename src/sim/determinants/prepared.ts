import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import type { State } from '../backend.js';
import { ComplexSectorState } from '../sector/complex/state.js';
import { SectorState } from '../sector/state.js';
import { type CiState, ciStateOf } from './ci-vector.js';

/** A copy of a backend's state, or undefined if it gives no amplitudes. The sector backend never lists all basis states. */
export async function determinantsOf(state: State, encoding: Encoding): Promise<CiState | undefined> {
  if (state instanceof SectorState) return [{ real: state.ciVector() }];
  if (state instanceof ComplexSectorState) return [state.ciVector()];
  return state.amplitudes && ciStateOf(await state.amplitudes(), encoding);
}
