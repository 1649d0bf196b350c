import { InputError } from '../../errors.js';
import { AngleSum, isFixed } from '../angle.js';
import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { withoutAdjoint } from '../operation.js';
import { joinNeighbours } from './neighbours.js';
import type { Pass } from './pass.js';

type Settings = { readonly tolerance: number; readonly only?: readonly string[] };

/** The angle at which every gate whose angles add is the identity, phase included. */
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
    const chosen = only?.map((name) => gates.get(name)) ?? gates.entries.filter(({ additive }) => additive);
    const unfit = chosen.find(({ additive }) => !additive);
    if (unfit)
      throw new InputError(`${unfit.name} has no angle that adds, so it cannot be merged; remove it from "only"`);
    const merging = new Set(chosen.map(({ name }) => name));
    const isZero = (angle: number): boolean => Math.abs(angle - PERIOD * Math.round(angle / PERIOD)) <= tolerance;
    const isIdle = ({ gate, params: [angle] }: Operation): boolean =>
      merging.has(gate) && isFixed(angle) && isZero(angle.constant);

    // A merged gate gets its angle only at the end, or a run of n different parameters would cost n^2.
    const sums = new Map<Operation, AngleSum>();
    function merge(first: Operation, second: Operation): [Operation?] | undefined {
      if (!merging.has(first.gate)) return undefined;
      const merged = sums.has(first) ? first : { ...withoutAdjoint(first) };
      const sum = sums.get(merged) ?? new AngleSum(merged.params);
      sums.set(merged, sum);
      sum.add(withoutAdjoint(second).params[0]);
      return sum.isFixed && isZero(sum.constant) ? [] : [merged];
    }
    const turning = circuit.operations.filter((operation) => !isIdle(operation));
    const operations = joinNeighbours(turning, merge).map((operation) => {
      const sum = sums.get(operation);
      return sum ? { ...operation, params: [sum.angle] } : operation;
    });
    return { ...circuit, operations };
  },
};
