// The inputs and outputs of the commands that work on a circuit alone.

import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { Document, visit } from 'yaml';
import type { Ansatz } from '../circuits/ansatz.js';
import { byParameter } from '../circuits/parameters.js';
import type { ChosenPass } from '../circuits/passes/pipeline.js';
import { InputError, type Warn } from '../errors.js';
import { decode, displayName, readBytes } from '../text/read.js';
import type { Experiment } from '../vqe/experiment.js';
import { transform, withSettings, withValue } from './edit.js';
import { readExperiment } from './experiment.js';
import { formatVersionOf } from './format-version.js';
import { ansatzData } from './gate-data.js';
import { isQasm, loadTemplate, nameOf, resolveConfig, templateOf } from './load.js';
import { ConfigNode } from './node.js';
import type { CheckedConfig } from './schema/index.js';
import { readResult } from './sections/result-file.js';
import { fileNamedBy } from './snapshot.js';

/**
 * The config of any input that `loadConfig` takes, of an OpenQASM file, or of a run's folder or result at its final
 * parameters.
 */
function loadCircuitConfig(input: string, settings: readonly string[] = []): Promise<CheckedConfig> {
  return resolveConfig(withSettings(templateFor(input), settings));
}

function templateFor(input: string): ConfigNode {
  if (input !== '-' && statSync(input, { throwIfNoEntry: false })?.isDirectory()) return finishedRun(input);
  if (basename(input) === 'result.json' && existsSync(input)) return finishedRun(dirname(input));
  return isQasm(input, decode(readBytes(input).subarray(0, 2 ** 16)))
    ? templateOf({ ansatz: { type: 'qasm', file: input } }, displayName(input))
    : loadTemplate(input);
}

function finishedRun(folder: string): ConfigNode {
  const [config, result] = [join(folder, 'config.yaml'), join(folder, 'result.json')];
  if (!existsSync(config)) throw new InputError(`${folder} is not the folder of a run: it has no config.yaml`);
  const found = existsSync(result) ? result : checkpointWithCircuit(folder);
  if (!found)
    throw new InputError(
      `the run in ${folder} has no result.json yet; finish it with: ritz run ${config} --out ${folder} --resume`,
    );
  return withValue(loadTemplate(config), ['parameters'], templateOf(found, found));
}

/** An interrupted `compact` leaves its best circuit in its checkpoint. */
function checkpointWithCircuit(folder: string): string | undefined {
  const path = join(folder, 'checkpoint.json');
  return existsSync(path) && readResult(templateOf(path, path)).result.gates ? path : undefined;
}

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

/** The experiment of a command that works on a circuit, with the means to write it back. */
export async function loadCircuitExperiment(
  input: string,
  settings: readonly string[] | undefined,
  warn: Warn,
): Promise<{ experiment: Experiment; configText: ConfigWriter }> {
  const config = await loadCircuitConfig(input, settings);
  const experiment = await readExperiment(config, warn);
  return { experiment, configText: (compiled) => compiledConfigText(withOrbitalsNamed(config, experiment), compiled) };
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
