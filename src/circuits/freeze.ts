import type { Angle } from './angle.js';
import type { Ansatz } from './ansatz.js';

/** The ansatz with the `frozen` parameters turned into constants, at their starting values. */
export function freeze(ansatz: Ansatz, frozen: ReadonlySet<string>): Ansatz {
  if (frozen.size === 0) return ansatz;
  const { qubits, parameters, operations } = ansatz.circuit;
  const values = new Map(parameters.map((name, i) => [name, ansatz.start[i]]));
  const fixed = ({ constant, terms }: Angle): Angle => ({
    constant: terms.reduce(
      (sum, [name, scale]) => (frozen.has(name) ? sum + scale * (values.get(name) ?? 0) : sum),
      constant,
    ),
    terms: terms.filter(([name]) => !frozen.has(name)),
  });
  const isAffected = ({ terms }: Angle): boolean => terms.some(([name]) => frozen.has(name));
  const isFree = (_: unknown, i: number): boolean => !frozen.has(parameters[i]);
  return {
    circuit: {
      qubits,
      parameters: parameters.filter(isFree),
      operations: operations.map((each) =>
        each.params.some(isAffected) ? { ...each, params: each.params.map(fixed) } : each,
      ),
    },
    start: ansatz.start.filter(isFree),
    curvature: ansatz.curvature?.filter(isFree),
  };
}
