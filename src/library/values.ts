// From a program's values to the plain data of a config.
import { InputError } from '../errors.js';
import { describe, isList, isRecord } from './arguments.js';
import { builtBehind } from './built-hamiltonian.js';
import { isPauliSum } from './pauli.js';

/** A config's data with each Pauli sum as its text and each typed array as a list. */
export function plainConfig({ hamiltonian, ...rest }: Readonly<Record<string, unknown>>): unknown {
  const section = isPauliSum(hamiltonian) ? { terms: hamiltonian, qubits: hamiltonian.qubits } : hamiltonian;
  return plainData({ hamiltonian: section, ...rest }, [], []);
}

/** `path` holds the keys that lead to the value, and `holders` the lists and objects on the way. */
function plainData(value: unknown, path: readonly string[], holders: readonly unknown[]): unknown {
  if (value === null || ['string', 'number', 'boolean', 'undefined'].includes(typeof value)) return value;
  if (isPauliSum(value)) return value.toString();
  const refuse = (problem: string): never => {
    throw new InputError(`${path.join('.')} ${problem}`, { file: 'config' });
  };
  if (builtBehind(value)) refuse('is a Hamiltonian, which can stand only as `hamiltonian`; its toPauli() gives a sum');
  if (holders.includes(value)) refuse('contains itself');
  const inner = [...holders, value];
  const plain = (item: unknown, key: string | number): unknown => plainData(item, [...path, String(key)], inner);
  if (isList(value)) return Array.from(value, plain);
  if (!isRecord(value)) return refuse(`must be text, a number, a list or a plain object, not ${describe(value)}`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item, key)]));
}
