// symmer's JSON: {"hamiltonian": {"XXII": [re, im], ...}, "data": {...}}, with qubit 0 the leftmost letter.
import { maskOf } from '../../../pauli/bits.js';
import { failAt, type Source } from '../../../text/source.js';
import { mappings } from '../../mappings.js';
import type { Content, InputFile, ReadContext, StatedElectrons } from '../format.js';
import { fieldOf, type Literal, parseLiteral, textOf } from '../syntax/literal.js';
import { addLiteral, takeOtherKeys } from '../tables/json.js';
import { TermList } from '../terms/term-list.js';

/** symmer's spin is 2S. Newer files count their particles by spin as well. */
function statedElectrons(source: Source, data: Literal | undefined): StatedElectrons | undefined {
  const given = (key: string): Literal | undefined =>
    textOf(fieldOf(data, key)) === 'null' ? undefined : fieldOf(data, key);
  const fail = (key: string, expected: string): never =>
    failAt(source, given(key)?.offset ?? 0, `data.${key} must be ${expected}`);
  const whole = (key: string, value: Literal): number =>
    /^\d+(?:\.0*)?$/.test(textOf(value)) ? Number(textOf(value)) : fail(key, 'a whole number');
  const [particles, spin, array, encoding] = ['n_particles', 'spin', 'hf_array', 'qubit_encoding'].map(given);
  if (!particles) return undefined;
  const bits = array && (array.kind === 'list' ? array.items : [array]).map((item) => textOf(item));
  if (bits?.some((bit) => !/^[01](?:\.0*)?$/.test(bit))) fail('hf_array', 'a list of 0 and 1');
  const mapping = mappings.find(encoding ? textOf(encoding) : 'jordan-wigner');
  return {
    count: whole('n_particles', fieldOf(particles, 'total') ?? particles),
    multiplicity: spin && 1 + whole('spin', spin),
    mapping: (mapping ?? fail('qubit_encoding', `one of ${mappings.names.join(', ')}`)).name,
    hartreeFock: bits && maskOf(bits.flatMap((bit, qubit) => (Number(bit) ? qubit : []))),
  };
}

type LiteralMap = Literal & { kind: 'map' };

/** The maps at or below a value that have a "hamiltonian" key, in their written order. */
function holdersIn(value: Literal): LiteralMap[] {
  if (value.kind === 'list') return value.items.flatMap(holdersIn);
  if (value.kind !== 'map') return [];
  return fieldOf(value, 'hamiltonian') ? [value] : value.entries.flatMap(([, child]) => holdersIn(child));
}

export function read({ source }: InputFile, context: ReadContext): Content {
  const root = parseLiteral(source);
  const [holder, ...others] = holdersIn(root);
  const operator = fieldOf(holder, 'hamiltonian') ?? failAt(source, 0, 'expected a "hamiltonian" map of Pauli words');
  const data = fieldOf(holder, 'data');
  const terms = new TermList(source, context);
  if (holder !== root) {
    const which = others.length > 0 ? `the first of ${others.length + 1}` : 'this';
    terms.warnAt(operator.offset, `only ${which} "hamiltonian" is read; ignoring what the file holds around it`);
  }
  addLiteral(operator, terms);
  takeOtherKeys(holder.entries, [operator, data], terms);
  return { ...terms.content(), stated: statedElectrons(source, data) };
}
