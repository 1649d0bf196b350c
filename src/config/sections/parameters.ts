import { existsSync } from 'node:fs';
import { quote } from '../../catalog.js';
import { parseAngle } from '../../circuits/expression.js';
import { InputError, type Located } from '../../errors.js';
import { failAt } from '../../text/source.js';
import type { ParameterSpec, SavedResult } from '../../vqe/experiment.js';
import { templateOf } from '../load.js';
import type { ConfigNode } from '../node.js';
import { startRuleOf } from '../schema/syntax.js';
import { validate } from '../validation/validate.js';
import { readResult } from './result-file.js';

/** The `parameters` section. A fault in it is kept until a circuit is built. */
export async function readParameters(node: ConfigNode): Promise<Located<ParameterSpec>> {
  try {
    return node.holding(await readSpec(node));
  } catch (error) {
    if (error instanceof InputError) return node.holding({ kind: 'unreadable', error });
    throw error;
  }
}

async function readSpec(node: ConfigNode): Promise<ParameterSpec> {
  const { value } = node;
  if (value === undefined) return { kind: 'default' };
  if (Array.isArray(value)) return { kind: 'list', values: readList(node) };
  if (node.isMap) {
    const values = new Map(node.entries().map(([name, each]) => [name, each.holdingAtKey(readValue(each))]));
    return { kind: 'named', values };
  }
  const rule = startRuleOf(String(value));
  return rule ? { kind: rule } : readSavedResult(node);
}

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
function readList(node: ConfigNode): number[] {
  return node.items().flatMap((item) => (Array.isArray(item.value) ? readList(item) : readValue(item)));
}

/** The result that `parameters` names by its path or its folder's. */
async function readSavedResult(node: ConfigNode): Promise<SavedResult> {
  if (!existsSync(node.path))
    node.fail(
      `parameters is ${quote(String(node.value))}, which is not zeros, random or mp2, and there is no file ${node.path}`,
    );
  const { path, result } = readResult(node);
  return node.locate(() => savedResultOf(result, path));
}

/** What a run's result tells of its circuit. `path` names it in messages. */
export async function savedResultOf(result: Readonly<Record<string, unknown>>, path: string): Promise<SavedResult> {
  const { parameters, gates, ansatz, qubits, initial_state: initialState, neighbour_orbitals: neighbour } = result;
  if (!isValueMap(parameters))
    throw new InputError(
      `${path} is not JSON with "parameters" that map names to numbers; give the result.json of a run`,
    );
  const isRecorded = typeof ansatz === 'string' && typeof qubits === 'number' && typeof initialState === 'string';
  const origin = isRecorded ? { ansatz, qubits, initialState } : undefined;
  const orbitals =
    neighbour && (await import('../../chemistry/orbitals/lowdin.js')).isLowdinOrbitals(neighbour)
      ? neighbour
      : undefined;
  const optimizedOrbitals = result.optimized_orbitals
    ? (await import('./saved-orbitals.js')).savedOrbitalsOf(result, path)
    : undefined;
  const values = new Map(Object.entries(parameters));
  const saved = { kind: 'saved', path, values, origin, orbitals, optimizedOrbitals } as const;
  if (!gates) return saved;
  const [{ readGateList }, grown] = [
    await import('./gates.js'),
    await validate(templateOf({ ansatz: { gates } }, path)),
  ];
  return { ...saved, gates: readGateList(grown.get('ansatz')) };
}

function isValueMap(data: unknown): data is Record<string, number> {
  return data instanceof Object && !Array.isArray(data) && Object.values(data).every(Number.isFinite);
}
