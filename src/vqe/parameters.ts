// The starting values of an ansatz's parameters.
import { unknownName } from '../catalog.js';
import type { Ansatz } from '../circuits/ansatz.js';
import { checkParameterName } from '../circuits/expression.js';
import { InputError, type Located, locating, refuse, type Warn } from '../errors.js';
import { Random } from '../random.js';
import { counted } from '../text/format.js';
import { someOf } from '../text/some-of.js';
import type { ParameterSpec, SavedResult } from './experiment.js';

const NO_MP2 =
  'mp2 needs an ansatz of excitations, such as uccsd, that starts from a determinant of a molecule; use zeros or random';

/** The ansatz, starting where the spec says. */
export function withParameters(ansatz: Ansatz, located: Located<ParameterSpec>, seed: number, warn: Warn): Ansatz {
  const spec = located.value;
  switch (spec.kind) {
    case 'default':
      return ansatz;
    case 'zeros':
      return { ...ansatz, start: new Float64Array(ansatz.start.length) };
    case 'random': {
      const random = new Random(seed, 'parameters');
      return { ...ansatz, start: ansatz.start.map(() => random.uniform(-Math.PI, Math.PI)) };
    }
    case 'mp2':
      return { ...ansatz, start: ansatz.mp2 ?? refuse(located, NO_MP2) };
    case 'list':
      return locating(located.where, () => withList(ansatz, spec.values));
    case 'named':
      return withNamedValues(ansatz, spec.values, warn);
    case 'saved':
      return locating(located.where, () => withSavedValues(ansatz, spec, warn));
    case 'carried':
      return withValues(ansatz, spec.values, () => {});
    case 'unreadable':
      throw spec.error;
  }
}

function withList(ansatz: Ansatz, values: readonly number[]): Ansatz {
  const names = ansatz.circuit.parameters;
  if (values.length === names.length) return { ...ansatz, start: Float64Array.from(values) };
  const listing = names.length > 0 ? ` (${someOf(names)})` : '';
  throw new InputError(
    `parameters lists ${counted(values.length, 'value')}, but the circuit has ${counted(names.length, 'parameter')}${listing}`,
  );
}

function withValues(ansatz: Ansatz, values: ReadonlyMap<string, number>, warn: Warn): Ansatz {
  const { parameters } = ansatz.circuit;
  const missing = parameters.filter((name) => !values.has(name));
  if (missing.length > 0) warn(`parameters has no value for ${someOf(missing)}, which start from the ansatz's default`);
  return { ...ansatz, start: ansatz.start.map((fallback, i) => values.get(parameters[i]) ?? fallback) };
}

/** A name that no gate uses is a misspelling if another lacks its value, and else an unused parameter. */
function withNamedValues(ansatz: Ansatz, named: ReadonlyMap<string, Located<number>>, warn: Warn): Ansatz {
  const { circuit, start } = ansatz;
  const values = new Map([...named].map(([name, { value }]) => [name, value]));
  const known = new Set(circuit.parameters);
  const unused = [...named].filter(([name]) => !known.has(name));
  if (unused.length === 0) return withValues(ansatz, values, warn);

  const missing = circuit.parameters.filter((name) => !values.has(name));
  for (const [name, place] of unused) {
    if (missing.length > 0) refuse(place, unknownName('parameter', name, missing));
    locating(place.where, () => checkParameterName(name));
  }
  const names = unused.map(([name]) => name);
  warn(`no gate uses the ${names.length === 1 ? 'parameter' : 'parameters'} ${someOf(names)}`);
  const parameters = [...circuit.parameters, ...names];
  const widened = { circuit: { ...circuit, parameters }, start: new Float64Array(start.length + names.length) };
  return withValues(widened, values, warn);
}

/** A result may come from a smaller or larger circuit, as long as some of its names match. */
function withSavedValues(ansatz: Ansatz, { path, values }: SavedResult, warn: Warn): Ansatz {
  const { parameters } = ansatz.circuit;
  const known = new Set(parameters);
  const unused = [...values.keys()].filter((name) => !known.has(name));
  if (parameters.length > 0 && unused.length === values.size)
    throw new InputError(
      `${path} is the result of another circuit: it has none of the parameters ${someOf(parameters)}`,
    );
  if (unused.length > 0) warn(`the circuit does not use ${someOf(unused)} of ${path}`);
  return withValues(ansatz, values, warn);
}
