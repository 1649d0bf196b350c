import { loadCircuitExperiment } from '../../config/circuit-config.js';
import { orbitalsReport } from '../../reports/commands/orbitals.js';
import { listOrbitals } from '../../workflows/orbitals.js';
import { defineCommand, textOption, withInput } from '../command.js';
import { show, warn } from '../output.js';
import { withFeedback } from '../progress.js';

export const command = defineCommand({
  options: (yargs) =>
    withInput(yargs)
      .option('molden', textOption('A Molden file in which to save the orbitals, for a viewer'))
      .example('$0 orbitals water.xyz', 'The Hartree-Fock orbitals, numbered as hamiltonian.active counts them')
      .example('$0 orbitals runs/n2 --molden n2.molden', 'Save the orbitals that a run optimised'),

  async run(args) {
    const { experiment } = await loadCircuitExperiment(String(args.input), args.set, warn);
    const { molden } = args;
    show(args, await withFeedback((feedback) => listOrbitals(experiment, { ...feedback, molden })), orbitalsReport);
  },
});
