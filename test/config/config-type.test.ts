import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadTemplate } from '../../src/config/load.js';
import { typeErrors } from '../type-check.js';

const EXAMPLES = readdirSync('configs')
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => loadTemplate(`configs/${file}`).value);

const RIGHT = [
  { optimizer: 'adam', ansatz: { type: 'openqasm', file: 'c.qasm' } },
  { optimizer: { stepsize: 0.1, max_iterations: 5 }, parameters: 'runs/first' },
  { variables: { n: 2, o: 'adam' }, seed: '-${n}', optimizer: { type: '${o}', stepsize: 1 } },
  { hamiltonian: { molecule: { xyz: 'a.xyz', basis: 'mine.nw' } }, passes: ['decompose', { type: 'prune' }] },
];

const WRONG = [
  { hamiltonain: { terms: 'Z0' } },
  { hamiltonian: { molecule: { atom: 'H 0 0 0' } } },
  { hamiltonian: { mapping: 'jordan-wiger' } },
  { hamiltonian: { spin_order: 'mixed' } },
  { optimizer: 'adm' },
  { optimizer: { type: 'adm' } },
  { optimizer: { max_iteration: 5 } },
  { hamiltonian: { model: { type: 'ising', site: 4 } } },
  { optimizer: { type: 'adam', step_size: 0.1 } },
  { optimizer: { type: 'lbfgs', stepsize: 0.1 } },
  { optimizer: { type: 'adam', stepsize: 'large' } },
  { ansatz: { type: 'uccsd', file: 'c.qasm' } },
  { ansatz: { gates: [{ gate: 'RY', wire: 0 }] } },
  { ansatz: { gates: [{ gate: 'RW', wires: 0 }] } },
  { passes: [{ type: 'prune', keep: [] }] },
  { sweep: { r: { from: 1, to: 2, step: 3 } } },
];

test('Config takes every example, and marks misspelt keys and the options of another type', () => {
  const configs = [...WRONG, ...RIGHT, ...EXAMPLES];
  const lines = configs.map((config, i) => `export const c${i}: Config = ${JSON.stringify(config)};`);
  const rest = [
    "import type { Config } from 'ritz-vqe';",
    'export const input: Readonly<Record<string, unknown>> = c0;',
  ];
  const errors = typeErrors({ 'c.ts': [...lines, ...rest].join('\n') });
  const marked = errors.map((error) => configs[Number(error.match(/^c\.ts\((\d+)/)?.[1]) - 1] ?? error);
  expect([...new Set(marked)], errors.join('\n')).toEqual(WRONG);
});
