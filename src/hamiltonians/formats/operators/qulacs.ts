// What to_json() gives for a Qulacs Observable. It writes numbers as strings, and an empty list as "".
import type { Content, InputFile, ReadContext } from '../format.js';
import {
  complexIn,
  fieldsOf,
  itemsOf,
  type Literal,
  mismatch,
  parseLiteral,
  textOf,
  wholeNumberOf,
} from '../syntax/literal.js';
import { type Factor, TermList } from '../terms/term-list.js';

export function read({ source }: InputFile, context: ReadContext): Content {
  const expectName = (name: Literal, ...known: string[]): void => {
    if (!known.includes(textOf(name))) mismatch(source, name, `Qulacs's ${known[0]}`);
  };
  const listOf = (value: Literal): readonly Literal[] =>
    value.kind === 'string' && value.text === '' ? [] : itemsOf(source, value, 'a list');
  const factorOf = (value: Literal): Factor => {
    const [name, index, id] = fieldsOf(source, value, ['name', 'index', 'pauli_id']);
    expectName(name, 'SinglePauliOperator');
    const letter = 'IXYZ'[wholeNumberOf(source, id)] ?? mismatch(source, id, 'a pauli_id from 0 to 3');
    return [letter, wholeNumberOf(source, index)];
  };

  const [name, qubits, operators] = fieldsOf(source, parseLiteral(source), ['name', 'qubit_count', 'operator_list']);
  expectName(name, 'GeneralQuantumOperator', 'HermitianQuantumOperator');
  const terms = new TermList(source, context);
  terms.stateQubits(wholeNumberOf(source, qubits), qubits.offset);
  for (const operator of listOf(operators)) {
    const [name, factors, coefficient] = fieldsOf(source, operator, ['name', 'pauli_list', 'coef']);
    expectName(name, 'PauliOperator');
    terms.addFactors(listOf(factors).map(factorOf), operator.offset, complexIn(source, coefficient));
  }
  return terms.content();
}
