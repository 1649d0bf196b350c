// Experiments whose hashes are pinned. Each is some files, and the arguments of a `run` or a `batch` without --out.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const H2 = '2\nhydrogen\nH 0 0 0\nH 0 0 0.74\n';
const BASIS = 'BASIS "ao basis" PRINT\nH S\n  1.3 0.43\n  0.23 0.68\nEND\n';
const QASM = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\nry(0.3) q[0];\n';
const SAVED = '{"parameters": {"t": 0.25}}';
const RY = 'ansatz: {gates: [{gate: RY, wires: [0], params: [t]}]}';

const run = (config, files = {}, ...flags) => ({
  args: ['run', 'c.yaml', ...flags],
  files: { 'c.yaml': config, ...files },
});
const batch = (config, files = {}, ...flags) => ({
  args: ['batch', 'c.yaml', '--jobs', '1', ...flags],
  files: { 'c.yaml': config, ...files },
});

export const EXPERIMENTS = {
  'a sum, a name and a seed': run('name: My first Run\nseed: 3\nhamiltonian: {terms: 0.5 Z0 + X0}'),
  'terms as pairs, with a default written out': run('hamiltonian: {terms: [[0.5, ZZ], [-1, XI]]}\nseed: 0'),
  'a config in JSON': {
    args: ['run', 'c.json'],
    files: { 'c.json': '{"hamiltonian": {"terms": {"ZZ": 1, "XI": 0.5}}, "ansatz": {"initial_state": "01"}}' },
  },
  'odd letter case and an empty section': run(
    'HAMILTONIAN: {Terms: z0 + x0}\nOptimizer: {TYPE: QNG, Approx: Full, Max_Iterations: 2}\nEXACT: Auto\nfrozen:',
  ),
  'variables in a sum, a word and a name': run(
    'variables: {a: 0.5, i: 1, p: X, label: "n${i}"}\nname: run-${label}\nhamiltonian:\n  terms: ${a} Z${i} + 2 * ${a} ${p}0 + 1e-${i} Z0',
  ),
  'negative variables in a sum': run(
    'variables: {a: -1.5, b: -2e-7}\nhamiltonian:\n  terms: |\n    ${a} Z0 + ${a} X0 - ${a} X1 -${b} Z1\n    ${a} Z0 Z1 + 2*${a} Y0 Y1 + X0 X1 / ${a} + (${a}) (1 + ${b} Z1)',
  ),
  'a sum as a variable': run('variables: {h: Z0 + Z1, k: -X0}\nhamiltonian:\n  terms: ${h} + 2 (${h}) + ${k} + ${h}'),
  'negative variables in angles': run(
    'variables: {a: -0.5, b: 3}\nhamiltonian: {terms: Z0}\nansatz:\n  gates:\n' +
      ['t', '1-${a}', '-${a}', '2*${a}', '2^${a}', '${b}^2', '${a}*t', 'pi/${a}', 'cos(${a})', 't_${b}']
        .map((angle) => `    - {gate: RY, wires: [0], params: ["${angle}"]}\n`)
        .join(''),
  ),
  'variables in a geometry': run(
    'variables: {r: 0.37, z: -0.1}\nhamiltonian:\n  molecule:\n    atoms: H 0 ${z} -${r}; H 0 ${z} ${r}',
  ),
  'variables as values and keys': run(
    'variables: {r: 0.37, e: H, n: 2, o: {type: adam, max_iterations: 2}, k: basis}\noptimizer: ${o}\nseed: -${n}\nhamiltonian:\n  molecule:\n    ${k}: sto-3g\n    atoms: [[${e}, 0, 0, -${r}], [H, 0, 0, ${r}]]',
  ),
  'a negative variable in a path': run('variables: {g: -1}\nname: g ${g}\nhamiltonian:\n  file: data/h ${g}.txt', {
    'data/h -1.txt': '1 Z0\n-1 X0\n',
  }),
  settings: run('variables: {a: 1}\nhamiltonian: {terms: "${a} Z0 + X0"}', {}, '--set', 'a=-2', '--set', 'seed=4'),
  'a bare Pauli file': { args: ['run', 'h.txt'], files: { 'h.txt': '0.5 ZZ\n0.3 XI\n' } },
  'a bare geometry': { args: ['run', 'in/h2.xyz'], files: { 'in/h2.xyz': H2 } },
  'a geometry file and a basis file': run('hamiltonian: {molecule: {xyz: h2.xyz, basis: two.nw}}', {
    'h2.xyz': H2,
    'two.nw': BASIS,
  }),
  'a basis file with a bare name': run('hamiltonian: {molecule: {xyz: h2.xyz, basis: mine}}', {
    'h2.xyz': H2,
    mine: BASIS,
  }),
  'two input files of one name': run('hamiltonian: {file: a/in}\nansatz: {file: b/in, trainable: true}', {
    'a/in': '1 Z0\n',
    'b/in': QASM,
  }),
  'parameters from a file': run(`hamiltonian: {terms: Z0}\n${RY}\nparameters: start.json`, { 'start.json': SAVED }),
  'parameters from a folder': run(`hamiltonian: {terms: Z0}\n${RY}\nparameters: old`, { 'old/result.json': SAVED }),
  'parameters by a rule that a file is named for': run(`hamiltonian: {terms: Z0}\n${RY}\nparameters: random`, {
    random: SAVED,
  }),
  'a sweep of a variable through zero': batch(
    'task: exact\nhamiltonian:\n  terms: Z0 + ${a} X0\nsweep:\n  a: {from: -0.3, to: 0.3, steps: 3}',
  ),
  'a sweep of keys, with warm starts': batch(
    'name: Study\nwarm_start: true\nvariables: {g: 1}\nhamiltonian: {terms: "${g} Z0 + X0"}\noptimizer: {stepsize: 0.1, max_iterations: 2}\nsweep: {optimizer.type: [adam, lbfgs], g: [-1,2]}',
  ),
  'a sweep of a section and then of its key': batch(
    'task: exact\nsweep:\n  hamiltonian: [{model: {type: ising}}, {model: {type: heisenberg}}]\n  hamiltonian.model.sites: [2, 3]',
  ),
  'a sweep of files': batch('task: group\nsweep: {hamiltonian.file: [a.txt, b.txt]}', {
    'a.txt': '1 Z0\n',
    'b.txt': '1 X0\n',
  }),
};

/** The folder that a command made under `dir`, with a run's fingerprint and stored inputs, or a batch's points. */
export function namesIn(dir) {
  const [folder] = readdirSync(join(dir, 'runs'));
  const inside = (name) => join(dir, 'runs', folder, name);
  const files = readdirSync(inside('.'));
  if (files.includes('points')) return { folder, points: readdirSync(inside('points')).sort() };
  const { fingerprint } = JSON.parse(readFileSync(inside('result.json'), 'utf8'));
  return { folder, fingerprint, inputs: files.includes('inputs') ? readdirSync(inside('inputs')).sort() : [] };
}
