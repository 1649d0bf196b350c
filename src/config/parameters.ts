import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quote, unknownName } from '../catalog.js';
import type { Ansatz } from '../circuits/ansatz.js';
import { checkParameterName, parseAngle } from '../circuits/expression.js';
import { InputError, locating, type Warn } from '../errors.js';
import { Random } from '../random.js';
import { counted } from '../text/format.js';
import { readSource } from '../text/read.js';
import { someOf } from '../text/some-of.js';
import { failAt } from '../text/source.js';
import type { ConfigNode } from './node.js';
import type { Config } from './schema/index.js';

/** What a run's result.json tells of its circuit. */
interface SavedResult {
  readonly path: string;
  readonly values: ReadonlyMap<string, number>;
  /** The circuit that ADAPT grew, as in a config. */
  readonly gates?: unknown;
}

/** The ansatz, starting where `parameters` says. */
export function withParameters(ansatz: Ansatz, config: Config, warn: Warn): Ansatz {
  const node = config.get('parameters');
  if (node.value === undefined) return ansatz;
  if (node.isMap) return withNamedValues(ansatz, node, warn);
  if (Array.isArray(node.value)) return { ...ansatz, start: readList(node, ansatz.circuit.parameters) };
  const saved = readSavedResult(node);
  if (saved) return node.locate(() => withSavedValues(ansatz, saved, warn));

  const rule = String(node.value).toLowerCase();
  if (rule === 'mp2') return { ...ansatz, start: ansatz.mp2 ?? node.fail(NO_MP2) };
  const random = new Random(config.value.seed ?? 0, 'parameters');
  return { ...ansatz, start: ansatz.start.map(() => (rule === 'random' ? random.uniform(-Math.PI, Math.PI) : 0)) };
}

const NO_MP2 =
  'mp2 needs an ansatz of excitations, such as uccsd, that starts from a determinant of a molecule; use zeros or random';

/** A number, or arithmetic such as pi/4. */
function readValue(node: ConfigNode): number {
  const { value } = node;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (typeof value !== 'string') node.fail('a starting value must be a finite number');
  const { source } = node;
  return parseAngle(source, ({ text, offset }) =>
    failAt(source, offset, `a starting value must be a number, not ${quote(text)}`),
  ).constant;
}

/** Lists may nest, as an array of weights by layer and qubit does. */
function readList(node: ConfigNode, names: readonly string[]): Float64Array {
  const leaves = (each: ConfigNode): ConfigNode[] =>
    Array.isArray(each.value) ? each.items().flatMap(leaves) : [each];
  const values = leaves(node).map(readValue);
  if (values.length === names.length) return Float64Array.from(values);
  const listing = names.length > 0 ? ` (${someOf(names)})` : '';
  return node.fail(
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
function withNamedValues(ansatz: Ansatz, node: ConfigNode, warn: Warn): Ansatz {
  const { circuit, start } = ansatz;
  const values = new Map(node.entries().map(([name, value]) => [name, readValue(value)]));
  const known = new Set(circuit.parameters);
  const unused = [...values.keys()].filter((name) => !known.has(name));
  if (unused.length === 0) return withValues(ansatz, values, warn);

  const missing = circuit.parameters.filter((name) => !values.has(name));
  if (missing.length > 0)
    throw new InputError(unknownName('parameter', unused[0], missing), node.child(unused[0]).keyLocation);
  for (const name of unused)
    locating(
      () => node.child(name).keyLocation,
      () => checkParameterName(name),
    );
  warn(`no gate uses the ${unused.length === 1 ? 'parameter' : 'parameters'} ${someOf(unused)}`);
  const parameters = [...circuit.parameters, ...unused];
  return withValues(
    { circuit: { ...circuit, parameters }, start: new Float64Array(start.length + unused.length) },
    values,
    warn,
  );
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

/** The result that `parameters` names by its path or its folder's, if it names one. */
export function readSavedResult(node: ConfigNode): SavedResult | undefined {
  if (typeof node.value !== 'string' || /^(zeros|random|mp2)$/i.test(node.value)) return undefined;
  if (!existsSync(node.path))
    node.fail(
      `parameters is ${quote(node.value)}, which is not zeros, random or mp2, and there is no file ${node.path}`,
    );
  const path = statSync(node.path).isDirectory() ? join(node.path, 'result.json') : node.path;
  const { text } = node.locate(() => readSource(path));
  const { parameters, gates } = jsonOrNothing(text) ?? {};
  if (isValueMap(parameters)) return { path, values: new Map(Object.entries(parameters)), gates };
  return node.fail(`${path} is not JSON with "parameters" that map names to numbers; give the result.json of a run`);
}

function isValueMap(data: unknown): data is Record<string, number> {
  return data instanceof Object && !Array.isArray(data) && Object.values(data).every(Number.isFinite);
}

function jsonOrNothing(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
