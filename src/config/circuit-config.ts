// The input of the commands that work on a circuit alone.

import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, type Warn } from '../errors.js';
import { decode, displayName, readBytes } from '../text/read.js';
import type { Experiment } from '../vqe/experiment.js';
import { type ConfigWriter, configWriterOf } from './compiled-config.js';
import { withSettings, withValue } from './edit.js';
import { readExperiment } from './experiment.js';
import { isQasm, loadTemplate, resolveConfig, templateOf } from './load.js';
import type { ConfigNode } from './node.js';
import { readResult } from './sections/result-file.js';

/**
 * The experiment of any input that `loadConfig` takes, of an OpenQASM file, or of a run's folder or result at its final
 * parameters, with the means to write it back.
 */
export async function loadCircuitExperiment(
  input: string,
  settings: readonly string[] | undefined,
  warn: Warn,
): Promise<{ experiment: Experiment; configText: ConfigWriter }> {
  const config = await resolveConfig(withSettings(templateFor(input), settings ?? []));
  const experiment = await readExperiment(config, warn);
  return { experiment, configText: configWriterOf(config, experiment) };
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
