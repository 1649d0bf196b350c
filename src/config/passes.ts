import { unknownName } from '../catalog.js';
import type { Circuit } from '../circuits/circuit.js';
import { AXES, type Axes } from '../circuits/passes/axes.js';
import type { PassContext } from '../circuits/passes/pass.js';
import { passes } from '../circuits/passes/passes.js';
import { applyPass, type ChosenPass } from '../circuits/passes/pipeline.js';
import { InputError, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { readChoice } from './choice.js';
import { readMeasured } from './measured.js';
import type { ConfigNode } from './node.js';
import type { Config } from './schema/index.js';

/** The passes of a list, or of a map from the names of stages to lists. */
export function readPasses(config: Config): ChosenPass[] {
  const node = config.get('passes');
  if (!node.isMap) return readList(node);
  return node.entries().flatMap(([stage, list]) => {
    // A map would put the keys that are numbers first.
    if (!/^\p{L}/u.test(stage) || passes.find(stage))
      throw new InputError(
        'the name of a stage must start with a letter, and differ from every pass',
        list.keyLocation,
      );
    return readList(list).map((pass) => ({ ...pass, stage }));
  });
}

function readList(list: ConfigNode): ChosenPass[] {
  return list.items().map((node) => ({ ...readChoice(node, passes), where: () => node.location }));
}

/** The pipeline of `--passes`: each name is a pass with its default options, or a stage of the config. */
export function selectPasses(names: readonly string[], config: Config): ChosenPass[] {
  const configured = readPasses(config);
  const stages = config
    .get('passes')
    .entries()
    .map(([stage]) => stage);
  const location = { file: '--passes' };
  return names.flatMap((name) => {
    if (stages.includes(name)) return configured.filter(({ stage }) => stage === name);
    if (passes.find(name)) return { ...passes.choose(name), where: () => location };
    throw new InputError(unknownName('pass', name, [...passes.names, ...stages]), location);
  });
}

/** The `passes` section that reads back as this pipeline. Its stages are kept if each is whole and in one place. */
export function passesData(pipeline: readonly ChosenPass[]): unknown {
  const dataOf = ({ entry, options }: ChosenPass): unknown => {
    const changed = Object.entries(options).filter(([key, value]) => value !== entry.options?.[key].default);
    return changed.length === 0 ? entry.name : { type: entry.name, ...Object.fromEntries(changed) };
  };
  const stages = pipeline
    .filter(({ stage }, i) => i === 0 || stage !== pipeline[i - 1].stage)
    .map(({ stage }) => stage);
  if (stages.length === 0 || stages.includes(undefined) || new Set(stages).size < stages.length)
    return pipeline.map(dataOf);
  return Object.fromEntries(stages.map((name) => [name, pipeline.filter(({ stage }) => stage === name).map(dataOf)]));
}

export function passContext(config: Config, hamiltonian: Hamiltonian, warn: Warn): PassContext {
  const measuredAxes = (): Axes[] => {
    const parts = readMeasured(config, hamiltonian);
    return parts[0].axes.map((_, wire) => parts.reduce<Axes>((common, { axes }) => common & axes[wire], AXES.I));
  };
  return { measuredAxes, warn };
}

export function afterPasses(circuit: Circuit, config: Config, hamiltonian: Hamiltonian, warn: Warn): Circuit {
  const context = passContext(config, hamiltonian, warn);
  return readPasses(config).reduce((before, pass) => applyPass(before, pass, context), circuit);
}
