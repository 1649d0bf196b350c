import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import type { State } from '../backend.js';
import { ComplexSectorState } from '../sector/complex/state.js';
import { SectorState } from '../sector/state.js';
import { type CiState, type ComplexCiVector, ciStateOf } from './ci-vector.js';

/** A copy of a state of the sector backend, which never lists all basis states. Undefined for another backend's. */
export function sectorVectorOf(state: State): ComplexCiVector | undefined {
  if (state instanceof SectorState) return { real: state.ciVector() };
  return state instanceof ComplexSectorState ? state.ciVector() : undefined;
}

/** A copy of a backend's state, or undefined if it gives no amplitudes. */
export async function determinantsOf(state: State, encoding: Encoding): Promise<CiState | undefined> {
  const vector = sectorVectorOf(state);
  return vector ? [vector] : state.amplitudes && ciStateOf(await state.amplitudes(), encoding);
}
