import type { Command } from './command.js';

export interface CommandEntry {
  readonly usage: string;
  readonly summary: string;
  /** A command's code is loaded only when it is called. */
  load(): Promise<{ command: Command }>;
}

const entry = (usage: string, summary: string): CommandEntry => ({
  usage,
  summary,
  load: () => import(`./commands/${usage.split(' ')[0]}.ts`),
});

export const COMMANDS: readonly CommandEntry[] = [
  entry('run <input>', 'Find the ground-state energy by VQE'),
  entry('eval <input>', 'Measure the circuit at its starting parameters'),
  entry('exact <input>', 'Find the lowest eigenvalues'),
  entry('hamiltonian <input>', 'Summarise or convert a Hamiltonian'),
  entry('group <input>', 'Report measurement groups and the compression ratio'),
  entry('dla [input]', 'Report on a dynamical Lie algebra'),
  entry('pauli <operation> [operands..]', 'Pauli algebra: mul, commutes, matrix, list'),
  entry('compile <input>', 'Run circuit passes, and export the circuit'),
  entry('draw <input>', 'Draw the circuit'),
  entry('batch <configs..>', 'Run sweeps and lists of experiments'),
  entry('report <folder>', 'Write an HTML page for a run or a batch'),
  entry('init [file]', 'Write a config to start from'),
  entry('validate <input>', 'Check a config without running it'),
  entry('schema', "Print the config's JSON Schema"),
  entry('list [family]', 'Name the gates, optimizers, backends and the rest'),
  entry('check-backend <name>', "Test a plug-in's backend against the reference"),
];
