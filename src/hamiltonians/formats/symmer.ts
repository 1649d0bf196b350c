// symmer's JSON: {"hamiltonian": {"XXII": [re, im], ...}, "data": {...}}, with qubit 0 the leftmost letter.
import { messageOf } from '../../errors.js';
import { maskOf } from '../../pauli/bits.js';
import { failAt, type Source } from '../../text/source.js';
import { hamiltonianOf } from '../hamiltonian.js';
import { mappings } from '../mappings.js';
import type { Format, StatedElectrons } from './format.js';
import { groupOf } from './pairs.js';
import { readWords } from './paulis.js';

const OPERATOR = /"hamiltonian"\s*:\s*(?<terms>\{[^{}]*\}?)/di;

type Data = Readonly<Record<string, unknown>>;

function dataOf(source: Source): Data {
  try {
    // Python writes NaN where JSON has no number.
    const { data } = JSON.parse(source.text.replace(/-?\b(?:NaN|Infinity)\b/g, (word) => '0'.padEnd(word.length)));
    return typeof data === 'object' && data !== null ? data : {};
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1] ?? source.text.trimEnd().length;
    return failAt(source, Number(position), 'this is not valid JSON; is the file cut short?');
  }
}

/** symmer's spin is 2S. Newer files count their particles by spin as well. */
function statedElectrons(source: Source, data: Data): StatedElectrons | undefined {
  const fail = (key: string, expected: string): never =>
    failAt(source, Math.max(0, source.text.indexOf(`"${key}"`)), `data.${key} must be ${expected}`);
  const whole = (key: string, value: unknown): number =>
    Number.isInteger(value) && Number(value) >= 0 ? Number(value) : fail(key, 'a whole number');
  const { n_particles: particles, spin, hf_array: bits, qubit_encoding: encoding } = data;
  if (particles == null) return undefined;
  if (bits != null && !(Array.isArray(bits) && bits.every((value) => value === 0 || value === 1)))
    fail('hf_array', 'a list of 0 and 1');
  return {
    count: whole('n_particles', (particles as Data).total ?? particles),
    multiplicity: spin == null ? undefined : 1 + whole('spin', spin),
    mapping: (
      mappings.find(String(encoding ?? 'jordan-wigner')) ??
      fail('qubit_encoding', `one of ${mappings.names.join(', ')}`)
    ).name,
    hartreeFock: Array.isArray(bits) ? maskOf(bits.flatMap((value, qubit) => (value ? qubit : []))) : undefined,
  };
}

export const symmer: Format = {
  name: 'symmer',
  title: 'symmer JSON, qubit 0 leftmost',
  summary: "symmer's JSON, whose data gives the electrons",
  recognises: ({ source: { text } }) => /^\s*\{/.test(text) && OPERATOR.test(text),
  read({ source }, { register }) {
    const data = dataOf(source);
    const match = OPERATOR.exec(source.text) ?? failAt(source, 0, 'expected a "hamiltonian" map of Pauli words');
    const hamiltonian = hamiltonianOf(readWords(groupOf(source, match, 'terms'), register));
    return { kind: 'qubits', hamiltonian, stated: statedElectrons(source, data) };
  },
};
