// An experiment's passes, applied to its ansatz.
import { unknownName } from '../catalog.js';
import { settleChoice } from '../choice.js';
import type { Ansatz } from '../circuits/ansatz.js';
import { AXES, type Axes } from '../circuits/passes/axes.js';
import { passes } from '../circuits/passes/passes.js';
import { applyPass, type ChosenPass } from '../circuits/passes/pipeline.js';
import { type Located, refuse, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { AnsatzSpec, Experiment } from './experiment.js';
import { measuredParts } from './measured-axes.js';

/** The spec's own passes, or those that `names` lists: each a pass with its default options, or one of the stages. */
export function pipelineOf(spec: AnsatzSpec, names?: Located<readonly string[]>): ChosenPass[] {
  const own = spec.passes().map(({ choice, stage, where }) => ({ ...settleChoice(choice, passes), stage, where }));
  if (!names) return own;
  return names.value.flatMap((name): ChosenPass[] => {
    if (spec.stages.includes(name)) return own.filter(({ stage }) => stage === name);
    if (passes.find(name)) return [{ ...passes.choose(name), where: names.where }];
    return refuse(names, unknownName('pass', name, [...passes.names, ...spec.stages]));
  });
}

/** The ansatz as it came, and then after each pass. */
export function compilationSteps(
  ansatz: Ansatz,
  pipeline: readonly ChosenPass[],
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  warn: Warn,
): Ansatz[] {
  function measuredAxes(): Axes[] {
    const parts = measuredParts(experiment, hamiltonian);
    return parts[0].axes.map((_, wire) => parts.reduce<Axes>((common, { axes }) => common & axes[wire], AXES.I));
  }
  const steps = [ansatz];
  for (const [done, pass] of pipeline.entries())
    steps.push({ ...ansatz, circuit: applyPass(steps[done].circuit, pass, { measuredAxes, warn }) });
  return steps;
}
