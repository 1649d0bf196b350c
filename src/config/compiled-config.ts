import { isAbsolute, relative } from 'node:path';
import { Document, visit } from 'yaml';
import type { Ansatz } from '../circuits/ansatz.js';
import { byParameter } from '../circuits/parameters.js';
import type { ChosenPass } from '../circuits/passes/pipeline.js';
import type { Experiment } from '../vqe/experiment.js';
import { transform, withValue } from './edit.js';
import { formatVersionOf } from './format-version.js';
import { ansatzData } from './gate-data.js';
import { nameOf } from './load.js';
import { ConfigNode } from './node.js';
import type { CheckedConfig } from './schema/index.js';
import { fileNamedBy } from './snapshot.js';

interface CompiledConfig {
  readonly ansatz: Ansatz;
  readonly labels?: readonly string[];
  /** The passes that are still to run. */
  readonly pending: readonly ChosenPass[];
  /** Where the text will be stored. Its paths start from there. */
  readonly folder: string;
}

/** Gives the text of a config: the same experiment, with its circuit written out gate by gate. */
export type ConfigWriter = (compiled: CompiledConfig) => string;

export function configWriterOf(config: CheckedConfig, experiment: Experiment): ConfigWriter {
  return (compiled) => compiledConfigText(withOrbitalsNamed(config, experiment), compiled);
}

/** Once the angles are written out, the orbitals that came with them need a key of their own. */
function withOrbitalsNamed(config: CheckedConfig, { hamiltonian, ansatz }: Experiment): CheckedConfig {
  const [spec, start] = [hamiltonian.value, ansatz.parameters.value];
  if (!spec?.optimizeOrbitals || spec.orbitalsFrom || start.kind !== 'saved' || !start.optimizedOrbitals) return config;
  return withValue(config, ['hamiltonian', 'orbitals_from'], config.child('parameters')).as();
}

function compiledConfigText(config: CheckedConfig, { ansatz, labels, pending, folder }: CompiledConfig): string {
  const { circuit, start } = ansatz;
  const rebased = transform(config, (node, path) => {
    const file = fileNamedBy(path, node);
    return file && file !== '-' && !isAbsolute(String(node.value))
      ? ConfigNode.scalar(relative(folder, file), node.place)
      : node;
  });
  const { type, gates } = ansatzData(circuit, labels);
  // With no Hamiltonian, only the initial state tells of the qubits that no gate touches.
  const initial_state = config.value.hamiltonian ? undefined : '0'.repeat(circuit.qubits);
  const document = new Document(
    {
      format_version: formatVersionOf(config),
      name: nameOf(config),
      ...(rebased.value as object),
      ansatz: { type, initial_state, gates },
      parameters: byParameter(circuit.parameters, start),
      passes: pending.length > 0 ? passesData(pending) : undefined,
      sweep: undefined,
    },
    { aliasDuplicateObjects: false },
  );
  // A gate a line.
  visit(document, {
    Map(_, node) {
      node.flow = node.has('gate');
      return node.flow ? visit.SKIP : undefined;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** The `passes` section that reads back as this pipeline. Its stages are kept if each is whole and in one place. */
function passesData(pipeline: readonly ChosenPass[]): unknown {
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
