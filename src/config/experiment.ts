// The end of a config's way: its nodes become the typed specs of an experiment.

import type { Warn } from '../errors.js';
import type { EstimationSpec } from '../estimation/settings.js';
import { once } from '../once.js';
import { optimizers } from '../optimizers/optimizers.js';
import type { Experiment, GeneratorSpec, LieSpec, RelaxSpec, SearchSpec } from '../vqe/experiment.js';
import { formatVersionOf } from './format-version.js';
import { loadConfig, nameOf } from './load.js';
import type { CheckedConfig } from './schema/index.js';
import { readAnsatzSpec } from './sections/ansatz.js';
import { readChoiceSpec, readText } from './sections/choice.js';
import { readHamiltonianSpec } from './sections/hamiltonian.js';
import { pauliSource, refuseDecimalCommas } from './sections/pauli-text.js';

/** The experiment of a config file, a bare Hamiltonian file or `-`, with `--set` applied. */
export async function loadExperiment(
  input: string | undefined,
  settings: readonly string[] | undefined,
  warn: Warn,
): Promise<Experiment> {
  return readExperiment(await loadConfig(input, settings), warn);
}

/** Reads the config's files, and builds nothing. */
export async function readExperiment(config: CheckedConfig, warn: Warn): Promise<Experiment> {
  const { seed = 0, hamiltonian, states = 1, exact = 'auto', measurements } = config.value;
  const listed = config.get('measurements');
  const properties = config.get('properties');
  const mitigation = config.get('mitigation');
  const measurementReader = measurements && (await import('./sections/measurements.js'));
  for (const warning of config.place.warnings ?? []) warn(warning);
  return {
    name: nameOf(config),
    where: config.located.where,
    seed,
    defaultsVersion: formatVersionOf(config),
    hamiltonian: config.get('hamiltonian').holding(hamiltonian && (await readHamiltonianSpec(config, warn))),
    states: config.get('states').holding(states),
    excited: config.get('excited').holding(config.value.excited ?? 'deflation'),
    ansatz: await readAnsatzSpec(config),
    estimation: {
      ...readEstimationSpec(config),
      noise: config.value.noise && (await import('./sections/noise.js')).readNoise(config, warn),
      mitigation: mitigation.value && mitigation.holding(mitigation.items().map((item) => readChoiceSpec(item))),
    },
    search: readSearchSpec(config),
    exact: config.get('exact').holding(exact),
    compare: config.get('compare').holding(config.value.compare ?? []),
    properties: properties.holding(properties.items().map(({ located }) => located)),
    measurements: listed.holding(once(() => measurementReader?.readMeasurements(listed, warn) ?? [])),
    lie: readLieSpec(config, warn),
    relax: readRelaxSpec(config),
    landscapeSamples: config.value.landscape?.samples,
  };
}

export function readEstimationSpec(config: CheckedConfig): EstimationSpec {
  const grouping = config.get('grouping');
  return {
    seed: config.value.seed ?? 0,
    backend: readChoiceSpec(config.get('backend')),
    gradient: readChoiceSpec(config.get('gradient')),
    shots: config.value.shots,
    precision: config.get('precision').holding(config.value.precision),
    sampler: readChoiceSpec(config.get('sampler')),
    grouping: {
      isGiven: grouping.value !== undefined,
      method: readText(grouping.get('method')),
      relation: readText(grouping.get('relation')),
      allocation: readText(grouping.get('allocation')),
      proxy: readText(grouping.get('proxy')),
      maxGroups: grouping.get('max_groups').holding(config.value.grouping?.max_groups),
    },
  };
}

export function readSearchSpec(config: CheckedConfig): SearchSpec {
  const optimizer = config.get('optimizer');
  // A plug-in's own option of that name comes before the budget, which release 1 did not have.
  const isBudget = !optimizers.find(String(optimizer.get('type').value))?.options?.max_shots;
  const sharedKeys = ['max_iterations', ...(isBudget ? ['max_shots'] : []), 'tolerance', 'restarts'];
  return {
    optimizer: readChoiceSpec(optimizer, sharedKeys),
    maxIterations: optimizer.get('max_iterations').value,
    maxShots: optimizer.get('max_shots').holding(isBudget ? optimizer.get('max_shots').value : undefined),
    tolerance: optimizer.get('tolerance').value,
    restarts: optimizer.get('restarts').value ?? 0,
    overlapPenalty: config.value.overlap_penalty,
    symmetryPenalty: config.value.symmetry_penalty,
  };
}

function readRelaxSpec(config: CheckedConfig): RelaxSpec {
  const { solver = 'vqe', max_force: maxForce = 1e-4, max_steps: maxSteps = 100 } = config.value.relax ?? {};
  return { solver, maxForce, maxSteps };
}

function readLieSpec(config: CheckedConfig, warn: Warn): LieSpec {
  const node = config.get('lie').get('generators');
  refuseDecimalCommas(node);
  const generators: GeneratorSpec = Array.isArray(node.value)
    ? { kind: 'texts', texts: node.items().map((item) => pauliSource(item, warn)) }
    : { kind: 'source', name: node.value ?? undefined };
  const { max_dimension: maxDimension, restrict } = config.value.lie ?? {};
  return { generators: node.holding(generators), maxDimension, restrict };
}
