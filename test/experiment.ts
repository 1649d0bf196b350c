import { readExperiment } from '../src/config/experiment.js';
import { resolveConfig, templateOf } from '../src/config/load.js';

/** The experiment of a config that is given as data. */
export async function experimentOf(data, warn = () => {}) {
  return readExperiment(await resolveConfig(templateOf(data)), warn);
}
