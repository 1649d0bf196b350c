import { quote } from '../../../catalog.js';
import type { Warn } from '../../../errors.js';
import { failAt, type Source, warnAt } from '../../../text/source.js';
import { parseCoordinate } from '../xyz/atoms.js';
import { unsignedName } from './layout.js';

const NAME = /^[a-z_]\w*$/;

/** The values that a Z-matrix defines below its rows. Letter case does not matter in their names. */
export class ZMatrixVariables {
  private readonly values = new Map<string, { readonly value: number; readonly line: Source; isUsed: boolean }>();

  constructor(definitions: readonly Source[]) {
    for (const line of definitions) {
      const [, written = '', number = ''] = /^(\w+)(?:\s*[=,]\s*|\s+)(\S+)$/.exec(line.text) ?? [];
      const [name, value] = [written.toLowerCase(), parseCoordinate(number)];
      if (!NAME.test(name) || value === undefined)
        failAt(line, 0, `expected a name and its value, such as "r = 0.96", but found ${quote(line.text)}`);
      const earlier = this.values.get(name)?.line;
      if (earlier) failAt(line, 0, `${quote(written)} has a value on line ${earlier.locate(0).line} too; remove one`);
      this.values.set(name, { value, line, isUsed: false });
    }
  }

  /** A number, or a name with an optional sign. */
  read(field: Source): number {
    const number = parseCoordinate(field.text);
    if (number !== undefined) return number;
    const name = unsignedName(field.text);
    if (!NAME.test(name)) failAt(field, 0, `expected a number or a name, but found ${quote(field.text)}`);
    const found = this.values.get(name);
    if (!found) {
      const written = field.text.slice(-name.length);
      const advice = `add a line "${written} = ..." below the atoms, or write \${${written}} for a variable of the config`;
      failAt(field, 0, `${quote(written)} has no value; ${advice}`);
    }
    found.isUsed = true;
    return field.text.startsWith('-') ? -found.value : found.value;
  }

  warnOfUnused(warn: Warn): void {
    for (const { line, isUsed } of this.values.values()) {
      if (!isUsed) warnAt(line, 0, `no atom uses ${quote(line.text)}`, warn);
    }
  }
}
