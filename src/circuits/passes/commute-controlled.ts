import type { Operation } from '../circuit.js';
import { wiresOf } from '../operation.js';
import { type Axes, axesOf } from './axes.js';
import type { Pass } from './pass.js';

/** One-qubit gates on a wire that share an axis, and the last wider gate that they all commute with. */
interface Run {
  axes: Axes;
  readonly members: number[];
  passed: number;
}

/** The operations with each one-qubit gate moved behind the last wider gate that it can pass. */
function pushedRight(operations: readonly Operation[]): Operation[] {
  const runs: Run[] = [];
  const open: (Run | undefined)[] = [];
  for (const [index, operation] of operations.entries()) {
    const [wires, axes] = [wiresOf(operation), axesOf(operation)];
    for (const [i, wire] of wires.entries()) {
      let run = open[wire];
      if (run && !(run.axes & axes[i])) run = undefined;
      if (!run && wires.length === 1) {
        run = { axes: axes[i], members: [], passed: -1 };
        runs.push(run);
      }
      open[wire] = run;
      if (!run) continue;
      run.axes &= axes[i];
      if (wires.length === 1) run.members.push(index);
      else run.passed = index;
    }
  }
  const slots = operations.map((operation) => [operation]);
  for (const { members, passed } of runs) {
    for (const index of members.filter((member) => member < passed)) {
      slots[passed].push(operations[index]);
      slots[index] = [];
    }
  }
  return slots.flat();
}

export const commuteControlled: Pass<{ readonly direction: 'left' | 'right' }> = {
  name: 'commute-controlled',
  summary: 'Moves one-qubit gates through the controls and targets that they commute with.',
  options: {
    direction: {
      type: 'string',
      enum: ['right', 'left'],
      default: 'right',
      description: 'Right is later in the circuit.',
    },
  },
  apply: (circuit, { direction }) => ({
    ...circuit,
    operations:
      direction === 'right' ? pushedRight(circuit.operations) : pushedRight(circuit.operations.toReversed()).reverse(),
  }),
};
