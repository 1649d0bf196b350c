import type { Command } from './command.js';

export interface CommandEntry {
  readonly usage: string;
  /** False for a command that only ritz itself calls. */
  readonly summary: string | false;
  /** A command's code is loaded only when it is called. */
  load(): Promise<{ command: Command }>;
}

const entry = (usage: string, summary: string | false, load: CommandEntry['load']): CommandEntry => ({
  usage,
  summary,
  load,
});

export const COMMANDS: readonly CommandEntry[] = [
  entry('run <input>', 'Find the ground-state energy by VQE', () => import('./commands/run.js')),
  entry('eval <input>', 'Measure the circuit at its starting parameters', () => import('./commands/eval.js')),
  entry('exact <input>', 'Find the lowest eigenvalues', () => import('./commands/exact.js')),
  entry('relax <input>', "Optimise a molecule's geometry", () => import('./commands/relax.js')),
  entry('hamiltonian <input>', 'Summarise or convert a Hamiltonian', () => import('./commands/hamiltonian.js')),
  entry(
    'orbitals <input>',
    "List a molecule's orbitals, and write Molden files",
    () => import('./commands/orbitals.js'),
  ),
  entry('group <input>', 'Report measurement groups and the compression ratio', () => import('./commands/group.js')),
  entry('dla [input]', 'Report on a dynamical Lie algebra', () => import('./commands/dla.js')),
  entry(
    'landscape <input>',
    'Sample the variances that tell whether an ansatz will train',
    () => import('./commands/landscape.js'),
  ),
  entry(
    'pauli <operation> [operands..]',
    'Pauli algebra: mul, commutes, matrix, list',
    () => import('./commands/pauli.js'),
  ),
  entry('compile <input>', 'Run circuit passes, and export the circuit', () => import('./commands/compile.js')),
  entry('estimate <folder>', "Turn a device's counts into an energy", () => import('./commands/estimate.js')),
  entry('draw <input>', 'Draw the circuit', () => import('./commands/draw.js')),
  entry('batch <configs..>', 'Run sweeps and lists of experiments', () => import('./commands/batch.js')),
  entry('report <folder>', 'Write an HTML page and charts for a run or a batch', () => import('./commands/report.js')),
  entry('init [file]', 'Write a config to start from', () => import('./commands/init.js')),
  entry('validate <input>', 'Check a config without running it', () => import('./commands/validate.js')),
  entry('schema', "Print the config's JSON Schema", () => import('./commands/schema.js')),
  entry('list [family]', 'Name the gates, optimizers, backends and the rest', () => import('./commands/list.js')),
  entry('check-backend <name>', 'Test a backend against the reference', () => import('./commands/check-backend.js')),
  entry('slurm-task <manifest> <index>', false, () => import('./commands/slurm-task.js')),
];
