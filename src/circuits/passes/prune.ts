import { someOf } from '../../text/some-of.js';
import { type Operation, unusedParameters } from '../circuit.js';
import { wiresOf } from '../operation.js';
import { AXES, axesOf } from './axes.js';
import type { Pass } from './pass.js';

/**
 * Drops the gates that cannot change a measurement. It carries what is measured backwards through the circuit, knowing
 * for each wire only which Pauli matrices commute with it. A gate that commutes with it on every wire changes nothing.
 */
export const prune: Pass = {
  name: 'prune',
  summary: 'Removes the gates that cannot affect what is measured, and reports unused parameters.',
  apply(circuit, _, { measuredAxes, warn }) {
    const measured = [...measuredAxes()];
    const matters = (operation: Operation): boolean => {
      const [wires, axes] = [wiresOf(operation), axesOf(operation)];
      if (wires.every((wire, i) => measured[wire] === AXES.I || axes[i] === AXES.I || measured[wire] & axes[i]))
        return false;
      for (const [i, wire] of wires.entries()) measured[wire] &= axes[i];
      return true;
    };
    const pruned = { ...circuit, operations: circuit.operations.toReversed().filter(matters).reverse() };
    const unused = unusedParameters(pruned);
    if (unused.length > 0) warn(`unused parameters, which cannot affect what is measured: ${someOf(unused)}`);
    return pruned;
  },
};
