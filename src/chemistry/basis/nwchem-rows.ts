// The rows of numbers below a heading of an NWChem basis file.
import { quote } from '../../catalog.js';
import { failAt, linesOf, type Source } from '../../text/source.js';
import { parseFortranNumber } from '../fortran-number.js';
import type { ElementEntry } from './nwchem-sections.js';

const EXPONENTS = { min: 1e-6, max: 1e12 };

export interface Row {
  readonly numbers: readonly number[];
  readonly fail: (problem: string) => never;
}

export function rowsOf(source: Source, block: ElementEntry): Row[] {
  const lines = [...linesOf(block.rows)].filter(({ line }) => !line.startsWith('#'));
  return lines.map(({ line, offset }) => {
    const fail = (problem: string): never => failAt(source, block.rowsOffset + offset, problem);
    const fields = line.split('#')[0].trim().split(/\s+/);
    const numbers = fields.map(
      (field) => parseFortranNumber(field) ?? fail(`expected a number, but found ${quote(field)}`),
    );
    return { numbers, fail };
  });
}

export function checkExponent(exponent: number, { fail }: Row): void {
  if (exponent < EXPONENTS.min || exponent > EXPONENTS.max)
    fail(`an exponent must lie between ${EXPONENTS.min} and ${EXPONENTS.max.toExponential()}, but this is ${exponent}`);
}
