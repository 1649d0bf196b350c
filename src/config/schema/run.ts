import { Type } from '@sinclair/typebox';
import { CLASSICAL_METHODS } from '../../chemistry/correlation/methods.js';
import { gradientMethods } from '../../estimation/gradients/methods.js';
import { optimizers } from '../../optimizers/optimizers.js';
import { backends } from '../../sim/backends.js';
import { PROPERTIES } from '../../vqe/properties/catalog.js';
import { MAX_STATES } from '../limits.js';
import { choiceIn, nameIn, oneOf } from './parts.js';

/** A plug-in may have an option of this name, with a rule of its own. */
function maxShots() {
  const description =
    "The most shots for all the states, restarts and final energies. Those of the config's measurements come on top.";
  const budget = Type.Integer({ minimum: 1, maximum: Number.MAX_SAFE_INTEGER, description });
  const others = optimizers.entries.flatMap(({ options }) => options?.max_shots ?? []);
  return others.length > 0
    ? Type.Union([budget, ...others.map((rule) => Type.Unsafe<number>(rule))], { description })
    : budget;
}

export function runKeys() {
  const stopping = {
    max_iterations: Type.Integer({
      minimum: 0,
      description: 'For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows.',
    }),
    max_shots: maxShots(),
    tolerance: Type.Number({
      minimum: 0,
      description:
        'The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale.',
    }),
    restarts: Type.Integer({
      minimum: 0,
      maximum: 10_000,
      default: 0,
      description: 'Further tries from seeded random angles; the best is kept.',
    }),
  };
  return {
    frozen: Type.Array(Type.String(), { description: 'Parameters that are held at their starting values.' }),
    backend: choiceIn(backends, {}, { default: 'auto', description: 'What runs the circuit.' }),
    optimizer: choiceIn(optimizers, stopping, { description: 'Default: lbfgs, or adam with shots.' }),
    gradient: choiceIn(
      gradientMethods,
      {},
      { description: 'Default: adjoint where the backend has it and there are no shots, else parameter-shift.' },
    ),
    states: Type.Integer({
      minimum: 1,
      maximum: MAX_STATES,
      default: 1,
      description: 'How many of the lowest states to find.',
    }),
    excited: oneOf(['deflation', 'qeom'], {
      default: 'deflation',
      description: 'How `run` finds the excited states: by a search for each, or all from the ground state by qEOM.',
    }),
    symmetry_penalty: Type.Number({
      exclusiveMinimum: 0,
      description:
        'Under spin_pure or irrep, the energy added for each unit by which S² or a symmetry is off. By default it is raised until they hold.',
    }),
    overlap_penalty: Type.Number({
      exclusiveMinimum: 0,
      description:
        'The energy added for full overlap with a lower state. By default it is raised until the states are orthogonal.',
    }),
    properties: Type.Array(nameIn(PROPERTIES), {
      description: 'What `run`, `eval` and `exact` give of each state of electrons, beside its energy.',
    }),
    compare: Type.Array(oneOf(CLASSICAL_METHODS), {
      description: 'Classical methods whose energies, in the same active space, are given beside the result.',
    }),
    exact: Type.Union([Type.Boolean(), oneOf(['auto'])], {
      default: 'auto',
      description: 'Compare with the exact energy; `auto` does so when that is cheap.',
    }),
  };
}
