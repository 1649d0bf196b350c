// Unitary folding (Giurgica-Tiron et al., arXiv:2005.10921): U (U* U)^k does what U does, with 2k + 1 times its gates.
import { limitOperations } from '../../circuits/ansatz.js';
import type { Circuit, Operation } from '../../circuits/circuit.js';
import { isChannel } from '../../circuits/noise/channels.js';
import { inverseOf } from '../../circuits/operation.js';
import { decomposed } from '../../circuits/synthesis/decompose.js';
import { range } from '../../linalg/vectors.js';

/** U, U*, U and so on, as a device runs them. A channel among the gates has no inverse, and acts again in each part. */
export function foldedParts(operations: readonly Operation[], scale: number): (readonly Operation[])[] {
  const forward = decomposed(operations);
  limitOperations(scale * forward.length, `at scale ${scale}, the folded circuit`);
  const backward = forward.map((each) => (isChannel(each) ? each : inverseOf(each))).reverse();
  return range(scale).map((part) => (part % 2 === 0 ? forward : backward));
}

export const folded = (operations: readonly Operation[], scale: number): readonly Operation[] =>
  scale === 1 ? operations : foldedParts(operations, scale).flat();

export const foldedCircuit = (circuit: Circuit, scale: number): Circuit => ({
  ...circuit,
  operations: folded(circuit.operations, scale),
});
