// Real circuits of RYs and CNOTs, in a form with no redundant angle. A CNOT is the reflection 1 - 2 |1,-><1,-|. Moving
// every RY to the start turns its two states, so what is left is a product state and one reflection for each CNOT.
// A reflection can then be added or removed with no change to any other angle.

/** 1 - 2 |u,v><u,v|, where the state of an angle t is cos t |0> + sin t |1>. */
export interface Reflection {
  /** Ascending. Wire k is bit k of an amplitude's index. */
  readonly wires: readonly [number, number];
  readonly angles: readonly [u: number, v: number];
}

export interface Chain {
  /** The wires in use, as bits. The others stay in |0>, and no reflection has them. */
  readonly used: number;
  /** Each wire's angle in the product state. */
  readonly start: readonly number[];
  readonly reflections: readonly Reflection[];
}

/** The angles of the product state, and then the two of each reflection. */
export function anglesOf({ start, reflections }: Chain): Float64Array {
  const angles = new Float64Array(start.length + 2 * reflections.length);
  angles.set(start);
  for (let at = 0; at < 2 * reflections.length; at++) angles[start.length + at] = reflections[at >> 1].angles[at & 1];
  return angles;
}

export function withAngles({ used, start, reflections }: Chain, angles: ArrayLike<number>): Chain {
  const first = start.length;
  return {
    used,
    start: start.map((_, wire) => angles[wire]),
    reflections: reflections.map(({ wires }, at) => ({
      wires,
      angles: [angles[first + 2 * at], angles[first + 2 * at + 1]],
    })),
  };
}

/** With the wires in either order. */
export function reflectionOf(first: number, u: number, second: number, v: number): Reflection {
  return first < second ? { wires: [first, second], angles: [u, v] } : { wires: [second, first], angles: [v, u] };
}
