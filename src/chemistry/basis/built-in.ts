import { readFileSync } from 'node:fs';
import { unknownName } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { packageFile } from '../../runtime.js';
import { sourceOf } from '../../text/source.js';
import type { BasisSet } from './basis-set.js';
import { BASIS_SETS, type BuiltInBasis } from './catalog.js';
import { readNwchemBasis } from './nwchem.js';

/** The elements after argon are in a file of their own, which a light molecule never reads. */
const ARGON = 18;

const loaded = new Map<string, BasisSet>();

/** A file is read once, since a scan asks for it at every point. */
function readPart(file: string, title: string): BasisSet {
  const part = loaded.get(file) ?? readNwchemBasis(sourceOf(readFileSync(packageFile(file), 'utf8'), file), title);
  loaded.set(file, part);
  return part;
}

function basisOf({ title, stem }: BuiltInBasis): BasisSet {
  const light = readPart(`${stem}.nw`, title);
  const heavy = (): BasisSet => readPart(`${stem}-heavy.nw`, title);
  const partFor = (element: number): BasisSet => (element <= ARGON ? light : heavy());
  return {
    name: title,
    cartesian: light.cartesian,
    elements: () => [...light.elements(), ...heavy().elements()],
    shellsOf: (element) => partFor(element).shellsOf(element),
    potentialOf: (element) => partFor(element).potentialOf(element),
  };
}

/** A shipped basis set by name. */
export function builtInBasis(name: string): BasisSet {
  const entry = BASIS_SETS.find(name);
  if (entry) return basisOf(entry);
  const advice = 'any other set can be downloaded from basissetexchange.org in NWChem format, and given by its path';
  throw new InputError(`${unknownName('basis set', name, BASIS_SETS.names)} (${advice})`);
}

/** The names of the shipped sets that have the element. */
export const builtInSetsWith = (element: number): string[] =>
  BASIS_SETS.entries.filter((entry) => basisOf(entry).shellsOf(element).length > 0).map(({ name }) => name);
