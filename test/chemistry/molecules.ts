import { determinantEnergy } from '../../src/chemistry/determinant.js';
import { readMolecule } from '../../src/config/molecule.js';
import { ConfigNode } from '../../src/config/node.js';
import { sourceOf } from '../../src/text/source.js';

export const WATER = 'O 0 0 0; H 0 0.757 0.586; H 0 -0.757 0.586';
export const LITHIUM_HYDRIDE = 'Li 0 0 0; H 0 0 1.6';

/** A `hamiltonian` section from plain data. */
export function sectionOf(keys, folder = '.') {
  return ConfigNode.of(keys, { source: sourceOf('', 'config.yaml'), folder, offset: 0 });
}

/** `molecule` is that section, or just its atoms; `more` are the keys beside it. */
export async function solve(molecule, more = {}, limit = undefined) {
  const warnings: string[] = [];
  const section = sectionOf({ molecule: typeof molecule === 'string' ? { atoms: molecule } : molecule, ...more });
  const { structure, description } = await readMolecule(section, (warning) => warnings.push(warning), limit);
  return { ...structure, description, warnings, energy: determinantEnergy(structure.integrals, structure.reference) };
}

export const largestDifference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
