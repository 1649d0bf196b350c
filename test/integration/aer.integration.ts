import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../cli/scratch.js';

const python = (dir, ...args) =>
  execFileSync(process.env.RITZ_PYTHON ?? 'python3', args, { cwd: dir, encoding: 'utf8' });

/** Optimises H2, and exports it under a mitigation. */
function exported(mitigation) {
  const folder = scratch();
  const { exact } = folder.json('run', resolve('configs/starter.yaml'), '--out', 'h2');
  folder.text('compile', 'h2', '--groups', 'job', '--set', 'shots=100000', '--set', `mitigation=${mitigation}`);
  return { ...folder, exact };
}

test.each([
  ['[readout, zne]', 0.1],
  ['[readout, post-selection, reference]', 0.1],
])("H2's energy comes back from Aer's noisy device under %s", (mitigation, share) => {
  const { dir, json, exact } = exported(mitigation);
  python(dir, resolve('examples/aer-device.py'), 'job', 'counts.json');
  const result = json('estimate', 'job', '--counts', 'counts.json', '--bit-order', 'rightmost');
  const raw = result.unmitigated_energy - exact;
  expect(raw).toBeGreaterThan(0.01);
  expect(Math.abs(result.energy - exact)).toBeLessThan(share * raw + 3 * result.standard_error);
});

test("Qiskit's strongest optimisation cancels no fold, and compiles the reference as it does the circuit", () => {
  const { dir } = exported('[zne, reference]');
  const script = `
from qiskit import QuantumCircuit, transpile
for name in ["group-00", "reference-00", "group-00-scale-3", "reference-00-scale-5"]:
    circuit = QuantumCircuit.from_qasm_file(f"job/{name}.qasm")
    print(transpile(circuit, basis_gates=["cx", "rz", "sx", "x"], optimization_level=3).count_ops()["cx"])`;
  const [cnots, ...others] = python(dir, '-c', script).trim().split('\n').map(Number);
  expect(others).toEqual([cnots, 3 * cnots, 5 * cnots]);
});
