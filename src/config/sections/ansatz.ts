import { passes } from '../../circuits/passes/passes.js';
import type { PassSpec } from '../../circuits/passes/pipeline.js';
import { InputError } from '../../errors.js';
import { once } from '../../once.js';
import type { AnsatzSpec } from '../../vqe/experiment.js';
import { formatVersionOf } from '../format-version.js';
import type { ConfigNode } from '../node.js';
import type { CheckedConfig } from '../schema/index.js';
import { readChoiceSpec, readText } from './choice.js';
import { readParameters } from './parameters.js';

/** The sections `ansatz`, `parameters`, `frozen` and `passes`. */
export async function readAnsatzSpec(config: CheckedConfig): Promise<AnsatzSpec> {
  const [node, stages] = [config.get('ansatz'), config.get('passes')];
  const file = node.child('file');
  const gateReader = node.child('gates').value === undefined ? undefined : await import('./gates.js');
  return {
    isGiven: node.value !== undefined,
    where: node.located.where,
    family: readChoiceSpec(node, ['initial_state']),
    initialState: readText(node.child('initial_state')),
    gates: gateReader && once(() => gateReader.readGateList(node)),
    file: file.value === undefined ? undefined : file.holding(file.path),
    acceptsAmbiguity: formatVersionOf(config) === 1,
    parameters: await readParameters(config.get('parameters')),
    frozen: config
      .get('frozen')
      .items()
      .map(({ located }) => located),
    passes: once(() =>
      stages.isMap ? stages.entries().flatMap(([stage, list]) => readStage(stage, list)) : readPasses(stages),
    ),
    stages: stages.entries().map(([stage]) => stage),
  };
}

function readStage(stage: string, list: ConfigNode): PassSpec[] {
  // A map would put the keys that are numbers first.
  if (!/^\p{L}/u.test(stage) || passes.find(stage))
    throw new InputError('the name of a stage must start with a letter, and differ from every pass', list.keyLocation);
  return readPasses(list).map((pass) => ({ ...pass, stage }));
}

function readPasses(list: ConfigNode): PassSpec[] {
  return list.items().map((node) => ({ choice: readChoiceSpec(node), where: node.located.where }));
}
