// `molecule.basis`: one set for all the atoms, or one for each element.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { quote } from '../../catalog.js';
import type { BasisSet } from '../../chemistry/basis/basis-set.js';
import { builtInBasis, builtInSetsWith } from '../../chemistry/basis/built-in.js';
import { BASIS_SETS } from '../../chemistry/basis/catalog.js';
import { readNwchemBasis } from '../../chemistry/basis/nwchem.js';
import { findElement, symbolOf } from '../../chemistry/elements.js';
import { realAtoms, type WrittenAtom } from '../../chemistry/molecule.js';
import { InputError, type Warn } from '../../errors.js';
import { groupBy } from '../../linalg/combinatorics.js';
import type { ConfigNode } from '../node.js';

/** The set of each element of a molecule, in the order of the atoms. */
type Assignment = ReadonlyMap<number, BasisSet>;

const NEON = 10;
/** The best single Gaussian for a 1s orbital has this exponent, times the square of the nuclear charge. */
const EXPONENT_1S = 8 / (9 * Math.PI);

/** The basis of these atoms. `cartesian` is what the config says. */
export function readBasis(
  node: ConfigNode,
  cartesian: boolean | undefined,
  atoms: readonly WrittenAtom[],
  warn: Warn,
): BasisSet {
  const sets = assignSets(node, atoms, warn);
  const basis: BasisSet = {
    name: nameOf(sets),
    cartesian: cartesian ?? areCartesian(sets, warn),
    elements: () => [...sets.keys()].sort((a, b) => a - b),
    shellsOf: (element) => sets.get(element)?.shellsOf(element) ?? [],
    potentialOf: (element) => sets.get(element)?.potentialOf(element),
  };
  for (const [element, set] of sets) {
    if (realAtoms(atoms).some((atom) => atom.element === element)) warnOfMissingCore(set, element, warn);
  }
  return basis;
}

function assignSets(node: ConfigNode, atoms: readonly WrittenAtom[], warn: Warn): Assignment {
  const given = readSets(node, warn);
  const sets = new Map<number, BasisSet>();
  for (const { element, locate } of atoms) {
    if (sets.has(element)) continue;
    const symbol = symbolOf(element);
    const set =
      given.get(symbol) ??
      given.get('default') ??
      node.fail(`basis gives no set for ${symbol}; add ${symbol}: NAME, or default: NAME for all other elements`);
    if (set.shellsOf(element).length === 0) throw new InputError(describeLack(set, element), locate());
    sets.set(element, set);
  }
  return sets;
}

/** By an element's symbol or "default". Keys that name one set or file get the same object. */
function readSets(node: ConfigNode, warn: Warn): Map<string, BasisSet> {
  const sets = new Map<string, BasisSet>();
  const known = new Map<string, BasisSet>();
  for (const [written, value] of node.isMap ? node.entries() : [['default', node] as const]) {
    const key = readKey(written, value);
    if (sets.has(key)) throw new InputError(`basis gives ${key} twice; remove one`, value.keyLocation);
    const identity = BASIS_SETS.find(String(value.value))?.name ?? value.path;
    const set = known.get(identity) ?? readSet(value, warn);
    known.set(identity, set);
    sets.set(key, set);
  }
  return sets;
}

/** A label such as H1 is refused, since its set would go to the other atoms of the element too. */
function readKey(key: string, value: ConfigNode): string {
  // Setting basis.H over a bare name keeps that name as `type`, as it does in every section.
  if (/^(?:default|type)$/i.test(key)) return 'default';
  const element = /^(?:[a-z]+|\d+)$/i.test(key) && findElement(key);
  if (element) return symbolOf(element);
  const problem = `expected an element or "default" in basis, but found ${quote(key)}`;
  throw new InputError(`${problem}; all atoms of an element take one set, and so do its ghosts`, value.keyLocation);
}

function readSet(node: ConfigNode, warn: Warn): BasisSet {
  const name = String(node.value ?? 'sto-3g');
  const isFile = !BASIS_SETS.find(name) && (/[./\\]/.test(name) || existsSync(node.path));
  return isFile ? readNwchemBasis(node.readFile(), basename(name), warn) : node.locate(() => builtInBasis(name));
}

function describeLack(set: BasisSet, element: number): string {
  const [symbol, others] = [symbolOf(element), builtInSetsWith(element)];
  const advice =
    others.length > 0
      ? `The built-in sets with ${symbol} are ${others.join(', ')}; basis: {${symbol}: def2-svp, default: ...} gives one to ${symbol} alone`
      : 'No built-in set has it; download one from basissetexchange.org in NWChem format, and give its path as basis';
  return `the basis set ${set.name} has no ${symbol}; it covers ${describeElements(set.elements())}. ${advice}`;
}

/** Such as "H, Li to Xe". */
function describeElements(elements: readonly number[]): string {
  const runs = groupBy(elements, (element) => element - elements.indexOf(element));
  return [...runs.values()]
    .map((run) => run.map(symbolOf))
    .flatMap((run) => (run.length > 3 ? `${run[0]} to ${run.at(-1)}` : run))
    .join(', ');
}

/** Such as "cc-pVDZ", or "cc-pVDZ (O) + 6-31G (C, H)". */
function nameOf(sets: Assignment): string {
  const users = [...groupBy(sets.keys(), (element) => sets.get(element) as BasisSet)];
  if (users.length === 1) return users[0][0].name;
  return users.map(([{ name }, elements]) => `${name} (${elements.map(symbolOf).join(', ')})`).join(' + ');
}

/** A molecule's functions are all of one kind. Only the sets that give it d functions or higher have a say. */
function areCartesian(sets: Assignment, warn: Warn): boolean {
  const deciding = [...sets]
    .filter(([element, set]) => set.shellsOf(element).some(({ contractions }) => contractions.some(({ l }) => l > 1)))
    .map(([, set]) => set);
  const [spherical, cartesian, silent] = [false, true, undefined].map((form) =>
    deciding.find((set) => set.cartesian === form),
  );
  const advice = 'set hamiltonian.molecule.cartesian to choose';
  if (spherical && cartesian) {
    warn(
      `${cartesian.name} is Cartesian and ${spherical.name} spherical; taking spherical functions for all; ${advice}`,
    );
  } else if (silent) {
    const taken = spherical ? `spherical, as ${spherical.name} is` : 'Cartesian, as NWChem does';
    warn(`${silent.name} says neither SPHERICAL nor CARTESIAN; taking ${taken}; ${advice}`);
  }
  return deciding.length > 0 && !spherical;
}

/** A valence set that has lost its potential gives an energy that means nothing. */
function warnOfMissingCore(set: BasisSet, element: number, warn: Warn): void {
  if (element <= NEON || set.potentialOf(element)) return;
  const tightest = Math.max(...set.shellsOf(element).flatMap(({ exponents }) => exponents));
  if (tightest >= EXPONENT_1S * element ** 2) return;
  warn(
    `${set.name} has no function tight enough for the 1s orbital of ${symbolOf(element)}, and no core potential for it; if the set is meant for one, add its ECP section to the file`,
  );
}
