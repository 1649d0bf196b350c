// The first few places of a layout are global: their bits number the shard. A step can run as long as it flips no
// wire in a global place, since controls and phases there only differ from shard to shard.
import type { Diagonal, Rotation, Unitary } from '../../circuits/steps.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit, maskOf, positionsOf } from '../../pauli/bits.js';

export type GateStep = Rotation | Unitary | Diagonal;

/** The wire in each place, from the most significant bit of an amplitude's index down. */
export type Layout = readonly number[];

/** Steps that run with no communication. The layouts of neighbouring legs differ by swaps of global with local. */
export interface Leg {
  readonly layout: Layout;
  readonly steps: readonly GateStep[];
}

/** How many steps ahead the scheduler looks. */
const HORIZON = 4096;

interface Pending {
  readonly step: GateStep;
  readonly flipped: readonly number[];
  /** Wires on which the step is diagonal, so that it commutes there with others that are. */
  readonly read: readonly number[];
}

function pendingOf(step: GateStep): Pending {
  if (step.kind === 'rotation') {
    const read = (step.word.z | maskOf(step.parities.flatMap(({ wires }) => wires))) & ~step.word.x;
    return { step, flipped: positionsOf(step.word.x), read: positionsOf(read) };
  }
  const controls = step.controls.map(({ wire }) => wire);
  if (step.kind === 'unitary') return { step, flipped: step.targets, read: controls };
  return { step, flipped: [], read: [...step.targets, ...controls] };
}

/** For each step, the wires flipped by it and by all that must run before it: those that have to be local. */
function requirementsOf(steps: readonly Pending[], qubits: number): bigint[] {
  const beforeReading = new Array<bigint>(qubits).fill(0n);
  const beforeFlipping = new Array<bigint>(qubits).fill(0n);
  return steps.map(({ flipped, read }) => {
    let required = 0n;
    for (const wire of flipped) required |= bit(wire) | beforeFlipping[wire];
    for (const wire of read) required |= beforeReading[wire];
    for (const wire of flipped) beforeReading[wire] = beforeFlipping[wire] = required;
    for (const wire of read) beforeFlipping[wire] |= required;
    return required;
  });
}

/** Picks, one by one, the global wires that hold up the fewest steps. The first step can then always run. */
function bestGlobals(requirements: readonly bigint[], layout: Layout, count: number): number[] {
  let candidates = layout.filter((wire) => !hasBit(requirements[0], wire));
  let runnable = requirements;
  return range(count).map(() => {
    const outcomes = candidates.map(bit).map((mask) => runnable.filter((required) => !(required & mask)));
    // A tie goes to the earliest place: a wire that is global already, or else one that moves in long runs.
    const best = outcomes.reduce((most, { length }, index) => (length > outcomes[most].length ? index : most), 0);
    const wire = candidates[best];
    runnable = outcomes[best];
    candidates = candidates.filter((other) => other !== wire);
    return wire;
  });
}

function withGlobals(layout: Layout, globals: readonly number[]): Layout {
  const leaving = layout.slice(0, globals.length).filter((wire) => !globals.includes(wire));
  const entering = globals.filter((wire) => layout.indexOf(wire) >= globals.length);
  const swapped = [...layout];
  for (const [index, wire] of leaving.entries()) {
    swapped[layout.indexOf(wire)] = entering[index];
    swapped[layout.indexOf(entering[index])] = wire;
  }
  return swapped;
}

/** Cuts steps into few legs, moving them past others with which they commute. The first leg has the layout `start`. */
export function schedule(steps: readonly GateStep[], start: Layout, globalQubits: number): Leg[] {
  let leg = { layout: start, steps: [] as GateStep[] };
  const legs = [leg];
  let window: Pending[] = [];
  for (let next = 0; next < steps.length || window.length > 0; ) {
    while (next < steps.length && window.length < HORIZON) window.push(pendingOf(steps[next++]));
    const requirements = requirementsOf(window, start.length);
    const globals = maskOf(leg.layout.slice(0, globalQubits));
    const waiting = window.filter((_, index) => requirements[index] & globals);
    if (waiting.length < window.length) {
      for (const [index, { step }] of window.entries()) if (!(requirements[index] & globals)) leg.steps.push(step);
      window = waiting;
    } else {
      leg = { layout: withGlobals(leg.layout, bestGlobals(requirements, leg.layout, globalQubits)), steps: [] };
      legs.push(leg);
    }
  }
  return legs;
}

/** As `schedule`, but it is the last leg whose layout is given. That suits a circuit, which may start in any. */
export function scheduleToward(steps: readonly GateStep[], end: Layout, globalQubits: number): Leg[] {
  const legs = schedule(steps.toReversed(), end, globalQubits);
  return legs.map(({ layout, steps }) => ({ layout, steps: steps.toReversed() })).reverse();
}
