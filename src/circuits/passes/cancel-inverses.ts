import { addAngles, isFixed, scaleAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { inverseOf, withoutAdjoint } from '../operation.js';
import { joinNeighbours } from './neighbours.js';
import type { Pass } from './pass.js';

function undoes(first: Operation, second: Operation): boolean {
  const [a, b] = [withoutAdjoint(inverseOf(first)), withoutAdjoint(second)];
  const differences = a.params.map((angle, i) => addAngles(angle, scaleAngle(b.params[i], -1)));
  return (
    Boolean(a.adjoint) === Boolean(b.adjoint) &&
    differences.every((difference) => isFixed(difference) && difference.constant === 0) &&
    (!a.matrix || (b.matrix !== undefined && a.matrix.distance(b.matrix) === 0)) &&
    String(a.vector) === String(b.vector)
  );
}

/** The later gate of each pair that cancels is added to `undoing`. */
export function withoutInverses(operations: readonly Operation[], undoing?: Set<Operation>): Operation[] {
  return joinNeighbours(operations, (first, second) => {
    if (!undoes(first, second)) return undefined;
    undoing?.add(second);
    return [];
  });
}

export const cancelInverses: Pass = {
  name: 'cancel-inverses',
  aliases: ['remove-chained-self-inverse'],
  summary: 'Removes each gate that its inverse follows on the same wires.',
  apply: (circuit) => ({ ...circuit, operations: withoutInverses(circuit.operations) }),
};
