import { determinantEnergy } from '../../src/chemistry/determinant.js';
import { Matrix } from '../../src/chemistry/matrix.js';
import { ConfigNode } from '../../src/config/node.js';
import { readHamiltonianSpec } from '../../src/config/sections/hamiltonian.js';
import { buildHamiltonian } from '../../src/hamiltonians/build.js';
import { sourceOf } from '../../src/text/source.js';

export const WATER = 'O 0 0 0; H 0 0.757 0.586; H 0 -0.757 0.586';
export const LITHIUM_HYDRIDE = 'Li 0 0 0; H 0 0 1.6';

/** The spec of a `hamiltonian` section that is given as plain data. */
export function specOf(hamiltonian, warn = (_: string) => {}) {
  const place = { source: sourceOf('', 'config.yaml'), folder: '.', offset: 0 };
  return readHamiltonianSpec(ConfigNode.of({ hamiltonian }, place).as(), warn);
}

/** `molecule` is that section, or just its atoms; `more` are the keys beside it. */
export async function solve(molecule, more = {}, limit = undefined) {
  const warnings: string[] = [];
  const warn = (warning) => warnings.push(warning);
  const spec = await specOf({ molecule: typeof molecule === 'string' ? { atoms: molecule } : molecule, ...more }, warn);
  const { electrons, description } = await buildHamiltonian(spec, { warn, limit });
  return { ...electrons, description, warnings, energy: determinantEnergy(electrons.integrals, electrons.reference) };
}

/** Ready integrals, cut down by the keys `active` and `freeze_core`. */
export async function cutDown(structure, keys) {
  const spec = await specOf({ terms: 'Z0', ...keys });
  const source = { kind: 'integrals', structure, description: '' } as const;
  return (await buildHamiltonian({ ...spec, source }, { warn: () => {} })).electrons;
}

/** All n^4 repulsion integrals over n basis functions. */
export const repulsionOver = ({ overlap, repulsion }) => repulsion.transform(Matrix.identity(overlap.rows));

export const largestDifference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
