import { readFileSync } from 'node:fs';
import { unknownName } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { packageFile } from '../../runtime.js';
import { sourceOf } from '../../text/source.js';
import type { BasisSet } from './basis-set.js';
import { BASIS_SETS } from './catalog.js';
import { readNwchemBasis } from './nwchem.js';

const loaded = new Map<string, BasisSet>();

/** A shipped basis set by name. It is read once, since a scan asks for it at every point. */
export function builtInBasis(name: string): BasisSet {
  const entry = BASIS_SETS.find(name);
  if (!entry) {
    const advice = 'any other set can be downloaded from basissetexchange.org in NWChem format, and given by its path';
    throw new InputError(`${unknownName('basis set', name, BASIS_SETS.names)} (${advice})`);
  }
  const { file, title } = entry;
  const basis = loaded.get(file) ?? readNwchemBasis(sourceOf(readFileSync(packageFile(file), 'utf8'), file), title);
  loaded.set(file, basis);
  return basis;
}
