// The arguments that `compile` and `draw` share.
import type { Argv } from 'yargs';
import type { Located } from '../errors.js';
import { withInput } from './command.js';

export function withCircuitInput(yargs: Argv) {
  return withInput(yargs).describe(
    'input',
    "A config, a run's folder, an OpenQASM or Hamiltonian file, or - for standard input",
  );
}

export const ASCII_OPTION = { type: 'boolean', describe: 'Draw with ASCII characters only' } as const;

export const PASSES_OPTION = {
  type: 'string',
  nargs: 1,
  describe: "Passes, or stages of the config, with commas between; they replace the config's. none runs no pass",
  coerce: (given: string | string[]): Located<string[]> => ({
    value: [given]
      .flat()
      .flatMap((list) => list.split(','))
      .map((name) => name.trim())
      .filter((name) => name !== '' && name.toLowerCase() !== 'none'),
    where: () => ({ file: '--passes' }),
  }),
} as const;
