import { InputError } from '../errors.js';
import { counted } from '../text/format.js';
import { someOf } from '../text/some-of.js';
import { openCost } from '../workflows/shared/open-cost.js';
import { checkOptions, refuseArgument } from './arguments.js';
import type { Config } from './config.generated.js';
import { experimentOf, type Input, loadInput } from './input.js';
import { SIMULATION_RULES, type SimulationOptions } from './options.js';

/**
 * The energy as a function of the circuit's free parameters, made by `objective`. Calls may overlap: they run one at
 * a time in the order in which they were made, so a seed gives the same shots however they are awaited.
 */
export interface Objective {
  /** The parameters, in the order of every array here. Frozen ones are left out. */
  readonly names: readonly string[];
  /** Where `run` would start. Each read gives a new array, which you may change. */
  readonly start: number[];
  /** The warnings so far. */
  readonly warnings: readonly string[];
  /** The energy. With `shots` it is an estimate, from new shots at each call. */
  energy(parameters: ArrayLike<number>): Promise<number>;
  /** The energy and its derivatives, by the config's `gradient` method. */
  gradient(parameters: ArrayLike<number>): Promise<{ value: number; gradient: number[] }>;
  /** Waits for the calls that were made, and frees the backend. Later calls are refused. It may be called twice. */
  close(): Promise<void>;
}

/**
 * Opens a backend on a config's Hamiltonian and circuit, for an optimizer of your own. Close it when you are done.
 *
 * @example
 * const cost = await objective({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } } });
 * let point = cost.start;
 * for (let step = 0; step < 50; step++) {
 *   const { gradient } = await cost.gradient(point);
 *   point = point.map((angle, i) => angle - 0.4 * gradient[i]);
 * }
 * await cost.energy(point); // -1.13727017
 * await cost.close();
 */
export async function objective(input: Config | Input, options: SimulationOptions = {}): Promise<Objective> {
  const { threads, ...common } = checkOptions('objective', options, SIMULATION_RULES);
  const loaded = await loadInput(input, common);
  const { warn, warnings } = loaded.feedback;
  const { cost, start, close } = await openCost(await experimentOf(loaded), { warn, threads });
  const names = Object.freeze([...cost.circuit.parameters]);
  let lastCall: Promise<unknown> = Promise.resolve();
  let closing: Promise<void> | undefined;

  /** A backend holds one state, so each call waits for the one before it. */
  async function queued<Result>(parameters: unknown, work: (point: Float64Array) => Promise<Result>): Promise<Result> {
    if (closing) throw new InputError('this objective is closed; call objective() again for a new one');
    const point = pointOf(parameters, names);
    const call = lastCall.then(() => work(point));
    lastCall = call.catch(() => {});
    return call;
  }

  return Object.freeze<Objective>({
    names,
    get start() {
      return Array.from(start);
    },
    get warnings() {
      return [...warnings];
    },
    energy: (parameters) => queued(parameters, async (point) => (await cost.value(point)).value),
    gradient: (parameters) =>
      queued(parameters, async (point) => {
        const { value, gradient } = (await cost.valueAndGradient(point)).value;
        return { value, gradient: Array.from(gradient) };
      }),
    close: () => (closing ??= lastCall.then(close)),
  });
}

/** A copy of the parameters, since their caller may change them while the call waits. */
function pointOf(parameters: unknown, names: readonly string[]): Float64Array {
  const hasLength = typeof parameters === 'object' && parameters && 'length' in parameters;
  if (!hasLength) refuseArgument('the parameters', 'an array of numbers, in the order of `names`', parameters);
  const values = parameters as ArrayLike<number>;
  if (values.length !== names.length) {
    const wanted = `${counted(names.length, 'free parameter')}${names.length > 0 ? ` (${someOf(names)})` : ''}`;
    throw new InputError(`the circuit has ${wanted}, but the array has length ${values.length}`);
  }
  return Float64Array.from(names, (name, i) =>
    Number.isFinite(values[i]) ? values[i] : refuseArgument(`the parameter ${name}`, 'a finite number', values[i]),
  );
}
