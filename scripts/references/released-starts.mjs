// Writes test/fixtures/released-starts.json: what release 1 gives for configs whose default start has changed.
// Usage: node scripts/references/released-starts.mjs RELEASE_1/dist/index.js
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const { evaluate, run } = await import(resolve(process.argv[2]));

const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } };
const configs = [
  { hamiltonian: { model: { type: 'ising', sites: 4, field: 0 } }, ansatz: 'hva' },
  { hamiltonian: { model: { type: 'ising', sites: 5, field: -0.3 } }, ansatz: 'hva' },
  { hamiltonian: { model: { type: 'heisenberg', sites: 5, field: 2.1 } }, ansatz: 'hva' },
  { hamiltonian: { model: { type: 'xy', sites: [2, 2], coupling: [-1, -0.3], field: 0.5 } }, ansatz: 'hva' },
  { hamiltonian: { model: { type: 'hubbard', sites: 3 }, mapping: 'parity' }, ansatz: 'hva' },
  { hamiltonian: { model: { type: 'heisenberg', sites: 4 } }, ansatz: { type: 'adapt', max_operators: 2 } },
  { hamiltonian: H2, ansatz: 'hardware-efficient' },
  { hamiltonian: H2, ansatz: 'strongly-entangling' },
];

const cases = [];
for (const config of configs) {
  const { parameters, gates, ansatz, qubits, energy } = await run({ ...config, optimizer: { max_iterations: 2 } });
  const [atDefault, atZeros] = [await evaluate(config), await evaluate({ ...config, parameters: 'zeros' })];
  cases.push({
    config,
    result: { parameters, gates, ansatz, qubits, energy },
    default: atDefault.energy,
    zeros: atZeros.energy,
  });
}
writeFileSync('test/fixtures/released-starts.json', `${JSON.stringify(cases)}\n`);
