import { readFileSync } from 'node:fs';
import { packageFile } from '../../runtime.js';
import { sourceOf } from '../../text/source.js';
import type { BasisSet } from './basis-set.js';
import { BASIS_SETS } from './catalog.js';
import { readNwchemBasis } from './nwchem.js';

const loaded = new Map<string, BasisSet>();

/** Read once, since a scan asks for it at every point. */
export function builtInBasis(name: string): BasisSet {
  const { file, title } = BASIS_SETS.get(name);
  const basis = loaded.get(file) ?? readNwchemBasis(sourceOf(readFileSync(packageFile(file), 'utf8'), file), title);
  loaded.set(file, basis);
  return basis;
}
