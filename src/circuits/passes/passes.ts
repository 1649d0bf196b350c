import { Catalog } from '../../catalog.js';
import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { decomposed, isBasic } from '../synthesis/decompose.js';
import { cancelInverses } from './cancel-inverses.js';
import { commuteControlled } from './commute-controlled.js';
import { mergeRotations } from './merge-rotations.js';
import type { Pass } from './pass.js';
import { prune } from './prune.js';

const decompose: Pass<{ readonly keep?: readonly string[] }> = {
  name: 'decompose',
  summary: 'Rewrites every gate as CNOTs and one-qubit gates.',
  options: {
    keep: { type: 'array', items: { type: 'string' }, description: 'Gates of the circuit to leave as they are.' },
  },
  apply(circuit, { keep = [] }) {
    const kept = new Set(keep.map((name) => gates.get(name).name));
    const isKept = (operation: Operation): boolean =>
      isBasic(operation) || (!operation.controls && kept.has(operation.gate));
    return { ...circuit, operations: decomposed(circuit.operations, isKept) };
  },
};

export const passes = new Catalog<Pass>('pass', [cancelInverses, mergeRotations, commuteControlled, decompose, prune]);
