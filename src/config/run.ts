import { type Choice, unknownName } from '../catalog.js';
import type { Circuit } from '../circuits/circuit.js';
import { type GradientMethod, gradientMethods } from '../estimation/gradients/methods.js';
import type { Minimiser } from '../optimizers/descent.js';
import { optimizers } from '../optimizers/optimizers.js';
import { backends } from '../sim/backends.js';
import { readChoice } from './choice.js';
import type { Config } from './schema/index.js';

const isSampled = (config: Config): boolean => config.value.shots !== undefined;

export const readBackend = (config: Config) => readChoice(config.get('backend'), backends, 'auto');

export function readGradient(config: Config): Choice<GradientMethod> {
  const node = config.get('gradient');
  const method = readChoice(node, gradientMethods, isSampled(config) ? 'parameter-shift' : 'adjoint');
  if (isSampled(config) && method.entry.kind === 'adjoint') {
    node.fail('adjoint gradients need an exact state, which shots do not give; use parameter-shift, or remove shots');
  }
  return method;
}

/** `scale` is the size of the Hamiltonian's coefficients. */
export function readMinimiser(config: Config, scale = 1): Minimiser {
  const node = config.get('optimizer');
  return {
    optimizer: readChoice(node, optimizers, isSampled(config) ? 'adam' : 'lbfgs', [
      'max_iterations',
      'tolerance',
      'restarts',
    ]),
    maxIterations:
      node.get('max_iterations').value ?? (isSampled(config) && (config.value.states ?? 1) === 1 ? 300 : 1000),
    // Past coefficients of 10^4, rounding alone moves the energy by about the usual tolerance.
    tolerance: node.get('tolerance').value ?? 1e-8 * Math.max(Math.min(1, scale), 1e-4 * scale),
    scale,
  };
}

export function readFrozen(config: Config, { parameters }: Circuit): Set<string> {
  const known = new Set(parameters);
  const names = config.get('frozen').items();
  return new Set(
    names.map((name) =>
      known.has(name.value) ? name.value : name.fail(unknownName('parameter', name.value, parameters)),
    ),
  );
}
