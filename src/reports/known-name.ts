import { closest, quote } from '../catalog.js';
import { InputError } from '../errors.js';

/**
 * The name that a flag's value stands for: itself in any letter case, or the one dotted key that ends in it. Anything
 * else is refused with all the names, since they depend on the batch and no manual can list them.
 */
export function knownName(flag: string, kind: string, name: string, known: readonly string[]): string {
  if (known.includes(name)) return name;
  const names = [...new Set(known)];
  const matches = names.filter((each) => `.${each}`.toLowerCase().endsWith(`.${name}`.toLowerCase()));
  if (matches.length === 1) return matches[0];
  const guess = closest(name, names);
  throw new InputError(
    `${flag}: unknown ${kind} ${quote(name)}${guess ? `; did you mean ${quote(guess)}?` : '.'} This batch has ${names.join(', ')}`,
  );
}
