// Qiskit Nature's FermionicOp, as str() and repr() give it.
import type { Source } from '../../../text/source.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import { complexIn, fieldsOf, mismatch, parseLiteral, textOf, wholeNumberOf } from '../syntax/literal.js';
import { blanked, checkTermCount, signedCoefficient, termsIn, withoutComments } from '../syntax/print-out.js';
import { type LadderSpelling, LadderSum } from '../terms/ladders.js';

const LADDERS: LadderSpelling = { create: /^\+_(\d+)$/, annihilate: /^-_(\d+)$/, example: '-_3 or +_3' };
const HEADING = /^\s*Fermionic Operator\s+number spin orbitals=(\d+|None), number terms=(\d+)/i;
/** The identity is a coefficient alone on its line. */
const TERM = /((?:^\s*|\s*\+ )[^*\n]+)(?:\* \(([^()\n]*)\))?/gy;

function addPrinted(source: Source, sum: LadderSum): void {
  const [, modes = 'None', stated] = HEADING.exec(source.text) ?? [];
  if (/\d/.test(modes)) sum.stateModes(Number(modes), 0);
  let count = 0;
  for (const { 1: before, 2: word = '', index } of termsIn(blanked(source, HEADING), TERM, '+ 0.5 * ( +_1 -_0 )')) {
    sum.addText(word, index + before.length + 3, LADDERS, signedCoefficient(source, index, before));
    count++;
  }
  if (stated) checkTermCount(source, Number(stated), count);
}

function addStored(source: Source, sum: LadderSum): void {
  const value = parseLiteral(source);
  const [data] =
    value.kind === 'call' && value.name === 'FermionicOp' && value.items.length === 1 ? value.items : [value];
  if (data.kind !== 'map') mismatch(source, data, "FermionicOp({'+_1 -_0': 0.5, ...})");
  const [modes] = data === value ? [] : fieldsOf(source, value, ['num_spin_orbitals?']);
  if (modes && textOf(modes) !== 'None') sum.stateModes(wholeNumberOf(source, modes), modes.offset);
  for (const [label, coefficient] of data.entries) {
    if (label.kind !== 'string') mismatch(source, label, "a label such as '+_1 -_0'");
    sum.addText(label.text, label.offset, LADDERS, complexIn(source, coefficient));
  }
}

export function read({ source, opening }: InputFile, { register }: ReadContext): Content {
  const sum = new LadderSum(source, register);
  (opening.includes('{') ? addStored : addPrinted)(withoutComments(source), sum);
  return { ...sum.content(), usualSpinOrder: 'blocked' };
}
