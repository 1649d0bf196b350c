import { addAngles, isFixed } from '../angle.js';
import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { withoutAdjoint } from '../operation.js';
import { joinNeighbours } from './neighbours.js';
import type { Pass } from './pass.js';

type Settings = { readonly tolerance: number; readonly only?: readonly string[] };

/** Every gate whose angles add is the identity here, phase included. */
const PERIOD = 4 * Math.PI;

export const mergeRotations: Pass<Settings> = {
  name: 'merge-rotations',
  summary: 'Adds the angles of like rotations that follow each other, and removes rotations by zero.',
  options: {
    tolerance: { type: 'number', minimum: 0, default: 1e-12, description: 'A fixed angle this small counts as zero.' },
    only: {
      type: 'array',
      items: { type: 'string' },
      description: 'The gates to merge. Default: all whose angles add.',
    },
  },
  apply(circuit, { tolerance, only }) {
    const chosen = only?.map((name) => gates.get(name)) ?? gates.entries;
    const merging = new Set(chosen.filter(({ additive }) => additive).map(({ name }) => name));
    const isIdle = ({ gate, params: [angle] }: Operation): boolean =>
      merging.has(gate) &&
      isFixed(angle) &&
      Math.abs(angle.constant - PERIOD * Math.round(angle.constant / PERIOD)) <= tolerance;
    const operations = joinNeighbours(
      circuit.operations.filter((operation) => !isIdle(operation)),
      (...pair) => {
        if (!merging.has(pair[0].gate)) return undefined;
        const [first, second] = pair.map(withoutAdjoint);
        const merged = { ...first, params: [addAngles(first.params[0], second.params[0])] };
        return isIdle(merged) ? [] : [merged];
      },
    );
    return { ...circuit, operations };
  },
};
