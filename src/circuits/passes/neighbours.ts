import type { Operation } from '../circuit.js';
import { gates } from '../gates/table.js';
import { isChannel } from '../noise/channels.js';
import { leadingControlsOf, wiresOf } from '../operation.js';

/**
 * Offers `join` each gate with the one of its kind just before it on the same wires, and puts what it returns, one
 * gate or none, in their place. What that uncovers is offered again, so nested pairs go in one linear sweep.
 */
export function joinNeighbours(
  operations: readonly Operation[],
  join: (first: Operation, second: Operation) => readonly [Operation?] | undefined,
): Operation[] {
  const kept: (Operation | undefined)[] = [];
  /** For each wire, the places in `kept` of the gates on it. */
  const stacks: number[][] = [];
  for (const operation of operations) {
    const wires = wiresOf(operation);
    const before = stacks[wires[0]]?.at(-1) ?? -1;
    const first = before >= 0 && wires.every((wire) => stacks[wire]?.at(-1) === before) ? kept[before] : undefined;
    const joined = first && isSamePlacement(first, operation) ? join(first, operation) : undefined;
    if (joined) {
      kept[before] = joined[0];
      if (!joined[0]) for (const wire of wires) stacks[wire].pop();
      continue;
    }
    for (const wire of wires) {
      stacks[wire] ??= [];
      stacks[wire].push(kept.length);
    }
    kept.push(operation);
  }
  return kept.filter((operation) => operation !== undefined);
}

/** Whether both are one gate with the same role on each wire. Angles, matrices, vectors and `adjoint` may differ. */
function isSamePlacement(a: Operation, b: Operation): boolean {
  if (a.gate !== b.gate || isChannel(a)) return false;
  const isPlain = !a.controls && !b.controls && !gates.get(a.gate).fields && a.wires.length === b.wires.length;
  return (isPlain && a.wires.every((wire, i) => wire === b.wires[i])) || placementOf(a) === placementOf(b);
}

function placementOf(operation: Operation): string {
  const { wires, controls = [], word, bits, split, parities } = operation;
  const { symmetric } = gates.get(operation.gate);
  const leading = symmetric ? [] : leadingControlsOf(operation);
  const roles = [
    ...[...controls, ...leading].map(({ wire, value }) => `${wire}=${value}`),
    ...wires.slice(leading.length).map((wire, i) => `${wire}:${symmetric ? '' : (word?.[i] ?? bits?.[i] ?? i)}`),
  ];
  return JSON.stringify([roles.sort(), split, parities]);
}
