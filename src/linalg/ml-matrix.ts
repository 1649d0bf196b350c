import type * as MlMatrix from 'ml-matrix';
import { requireFrom } from '../runtime.js';

/**
 * The library of real dense algebra, loaded at the first call. Loading takes about as long as a small molecule's whole
 * Hartree-Fock, so it stays out of the bundle; `require` lets callers stay synchronous.
 */
export const mlMatrix = (): typeof MlMatrix => requireFrom(import.meta.url)('ml-matrix');
