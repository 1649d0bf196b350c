// The first few places of a layout are global: their bits number the shard. A step can run as long as it flips no
// wire in a global place, since controls and phases there only differ from shard to shard.
import type { Diagonal, Rotation, Unitary } from '../../circuits/steps.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit, maskOf, positionsOf } from '../../pauli/bits.js';

export type GateStep = Rotation | Unitary | Diagonal;

/** The wire in each place, from the most significant bit of an amplitude's index down. */
export type QubitLayout = readonly number[];

/** Steps that run with no communication. The layouts of neighbouring legs differ by swaps of global with local. */
export interface Leg {
  readonly layout: QubitLayout;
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
function bestGlobals(requirements: readonly bigint[], byPreference: readonly number[], count: number): number[] {
  let candidates = [...new Set(byPreference)].filter((wire) => !hasBit(requirements[0], wire));
  let runnable = requirements;
  return range(count).map(() => {
    const outcomes = candidates.map(bit).map((mask) => runnable.filter((required) => !(required & mask)));
    const best = outcomes.reduce((most, { length }, index) => (length > outcomes[most].length ? index : most), 0);
    const wire = candidates[best];
    runnable = outcomes[best];
    candidates = candidates.filter((other) => other !== wire);
    return wire;
  });
}

function withGlobals(layout: QubitLayout, globals: readonly number[]): QubitLayout {
  const leaving = layout.slice(0, globals.length).filter((wire) => !globals.includes(wire));
  const entering = globals.filter((wire) => layout.indexOf(wire) >= globals.length);
  const swapped = [...layout];
  for (const [index, wire] of leaving.entries()) {
    swapped[layout.indexOf(wire)] = entering[index];
    swapped[layout.indexOf(entering[index])] = wire;
  }
  return swapped;
}

interface Stretch {
  readonly globals: readonly number[];
  readonly steps: GateStep[];
}

/**
 * Runs every step as early as it can, moving it past others with which it commutes, and changes the global wires only
 * when none can run. Ties go to wires that are global already, and then to the order of `home`.
 */
function stretchesOf(steps: readonly GateStep[], home: QubitLayout, globalQubits: number, first?: Stretch): Stretch[] {
  const stretches = first ? [first] : [];
  let window: Pending[] = [];
  for (let next = 0; next < steps.length || window.length > 0; ) {
    while (next < steps.length && window.length < HORIZON) window.push(pendingOf(steps[next++]));
    const requirements = requirementsOf(window, home.length);
    const current = stretches.at(-1);
    const globals = maskOf(current?.globals ?? []);
    if (current && requirements.some((required) => !(required & globals))) {
      for (const [index, { step }] of window.entries()) if (!(requirements[index] & globals)) current.steps.push(step);
      window = window.filter((_, index) => requirements[index] & globals);
    } else {
      const byPreference = [...(current?.globals ?? []), ...home];
      stretches.push({ globals: bestGlobals(requirements, byPreference, globalQubits), steps: [] });
    }
  }
  return stretches;
}

/** Each layout follows from the one before it, beginning with `home`. */
function laidOut(stretches: readonly Stretch[], home: QubitLayout): Leg[] {
  let layout = home;
  return stretches.map(({ globals, steps }) => {
    layout = withGlobals(layout, globals);
    return { layout, steps };
  });
}

/** Cuts steps into few legs, of which the first has the layout `start`. */
export function scheduleFrom(steps: readonly GateStep[], start: QubitLayout, globalQubits: number): Leg[] {
  return laidOut(stretchesOf(steps, start, globalQubits, { globals: start.slice(0, globalQubits), steps: [] }), start);
}

/**
 * Cuts steps into few legs, of which the last has the layout `end`. That suits a circuit, which may start in any. Its
 * first leg is made as long as can be, since most of the state is then still zero.
 */
export function scheduleToward(steps: readonly GateStep[], end: QubitLayout, globalQubits: number): Leg[] {
  const stretches = stretchesOf(steps, end, globalQubits);
  const globals = end.slice(0, globalQubits);
  if (!stretches.at(-1)?.globals.every((wire) => globals.includes(wire))) stretches.push({ globals, steps: [] });
  return laidOut(stretches.reverse(), end).reverse();
}
