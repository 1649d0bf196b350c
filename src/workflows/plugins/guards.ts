// Wrappers around a plug-in's entries. They check what the kernels would trust, and name the plug-in in its errors.

import type { Named, Options } from '../../catalog.js';
import {
  type Ansatz,
  type AnsatzContext,
  type AnsatzFamily,
  limitOperations,
  nearZero,
} from '../../circuits/ansatz.js';
import { type Circuit, circuitOf, type Operation } from '../../circuits/circuit.js';
import { checkParameterName } from '../../circuits/expression.js';
import { operationOf, wiresOf } from '../../circuits/operation.js';
import type { Pass } from '../../circuits/passes/pass.js';
import { InputError, messageOf, RunError } from '../../errors.js';
import { qubitOf } from '../../pauli/register.js';
import { counted } from '../../text/format.js';

/** An ansatz family as a plug-in writes it. */
export interface AnsatzPlugin extends Named {
  /** The state before the first gate, unless the config gives `initial_state`. Default: zero. */
  readonly initialState?: AnsatzFamily['initialState'];
  /** The gates that follow the initial state, and their parameters' starting values. Default: seeded, near zero. */
  build(
    context: Omit<AnsatzContext, 'preparation'>,
    settings: Options,
  ): { readonly operations: readonly Operation[]; readonly start?: ArrayLike<number> };
}

/** The operations, checked as a config's would be. */
function checkedOperations(operations: unknown, qubits: number): Operation[] {
  if (!Array.isArray(operations)) throw new Error('it must return a circuit, with a list of "operations"');
  return operations.map((operation: Operation, index) => {
    try {
      const { gate, wires, params, ...fields } = operation;
      const checked = operationOf(gate, wires, params, fields);
      for (const wire of wiresOf(checked)) qubitOf(wire, { qubits });
      return checked;
    } catch (error) {
      throw new Error(`operation ${index} of its circuit is not valid: ${messageOf(error)}`);
    }
  });
}

/** The same pass, with the circuits that it returns checked. */
export function checkedPass(pass: Pass): Pass {
  function apply(...args: Parameters<Pass['apply']>): Circuit {
    const [{ qubits, parameters }] = args;
    return { qubits, parameters, operations: checkedOperations(pass.apply(...args)?.operations, qubits) };
  }
  return Object.create(pass, { apply: { value: apply } });
}

/** The family that a plug-in's ansatz stands for: the initial state, and then its checked gates. */
export function checkedAnsatz(plugin: AnsatzPlugin): AnsatzFamily {
  function build({ preparation, ...context }: AnsatzContext, settings: Options): Ansatz {
    const { qubits } = context.hamiltonian;
    const built = plugin.build(context, settings);
    limitOperations(built?.operations?.length ?? 0, 'its circuit');
    const circuit = circuitOf(qubits, [...preparation, ...checkedOperations(built?.operations, qubits)]);
    for (const name of circuit.parameters) checkParameterName(name);
    const { length } = circuit.parameters;
    const start = Float64Array.from(built.start ?? nearZero(length, context.random));
    if (start.length !== length || !start.every(Number.isFinite))
      throw new Error(`"start" must hold ${counted(length, 'finite number')}, one for each parameter`);
    return { circuit, start };
  }
  const initialState: AnsatzFamily['initialState'] = (hamiltonian) => {
    const state = plugin.initialState?.(hamiltonian) ?? 'zero';
    return typeof state === 'string' ? state : checkedOperations(state, hamiltonian.qubits);
  };
  const { name, aliases, summary, options } = plugin;
  return { name, aliases, summary, options, initialState, build };
}

/** The methods that return the plug-in's own objects, whose methods need the same wrapper. */
const FACTORY_METHODS = new Set<PropertyKey>(['open', 'compile', 'prepare']);

/** The same object, except that whatever its methods throw starts with `label`. */
export function withLabelledErrors<Target extends object>(target: Target, label: string): Target {
  function rethrow(error: unknown): never {
    if (error instanceof InputError) throw new InputError(`${label}: ${error.problem}`, error.location);
    // A failure of ritz's own, such as the backend's inside an optimizer's step, only passes through.
    throw error instanceof RunError ? error : new RunError(`${label} failed: ${messageOf(error)}`, { cause: error });
  }
  // The proxy's target is an empty object, since a proxy of a frozen one may return only its own members.
  return new Proxy(Object.create(target), {
    get(_, key) {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      const wrap = (result: unknown): unknown =>
        FACTORY_METHODS.has(key) && result instanceof Object ? withLabelledErrors(result, label) : result;
      return (...args: unknown[]) => {
        try {
          const result = member.apply(target, args);
          return result instanceof Promise ? result.then(wrap, rethrow) : wrap(result);
        } catch (error) {
          return rethrow(error);
        }
      };
    },
  });
}
