import { loadTemplate, templateOf } from '../../../src/config/load.js';
import { batchReport } from '../../../src/reports/batch/batch.js';
import { runBatch } from '../../../src/workflows/batch/batch.js';
import { planBatch } from '../../../src/workflows/batch/plan/plan.js';
import { performUnit, stageUnit } from '../../../src/workflows/batch/point/point.js';
import { scratch } from '../../cli/scratch.js';

/** A folder in which to run batches in this process. `performed` lists the folders of the points that were run. */
export function batches() {
  const folder = scratch();
  const [performed, warnings] = [[], []];
  const warn = (message) => warnings.push(message);
  const onPoint = (point) => performed.push(point);

  async function executor({ out, units, signal }) {
    for (const unit of units) await performUnit(await stageUnit(out, unit), { signal, threads: 1, onPoint });
  }

  /** A config is plain data, or the text of a YAML file. */
  const template = (config) =>
    typeof config === 'string' ? loadTemplate(folder.path(folder.write('c.yaml', config))) : templateOf(config);
  const plan = (configs) => planBatch([configs].flat().map(template), warn);

  async function batch(configs, { out = folder.path('out'), ...options } = {}) {
    const signal = new AbortController().signal;
    const result = await runBatch(await plan(configs), { out, executor, warn, signal, progress() {}, ...options });
    return { ...result, report: batchReport(result) };
  }
  return { ...folder, template, plan, batch, performed, warnings };
}

/** One qubit and one angle. With `a Z0 + b X0` the ground energy is -hypot(a, b). */
export const TURN = { ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['t'] }] }, parameters: [1] };
