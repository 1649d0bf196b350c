// A step length that meets the strong Wolfe conditions: Nocedal and Wright, Numerical Optimization,
// algorithms 3.5 and 3.6, with cubic interpolation.

/** The function and its derivative at some distance along a line. */
export interface Probe {
  readonly distance: number;
  readonly value: number;
  readonly derivative: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.9;
const MAX_PROBES = 20;

/** A probe below the origin and no further than `furthest`, or undefined if rounding hides every one. */
export async function searchLine<P extends Probe>(
  probeAt: (distance: number) => Promise<P>,
  origin: Probe,
  first: number,
  furthest = Number.POSITIVE_INFINITY,
  rounding = 0,
): Promise<P | undefined> {
  let best: P | undefined;
  let far: Probe | undefined;
  let distance = Math.min(first, furthest);
  for (let probes = 0; probes < MAX_PROBES; probes++) {
    const before = best ?? origin;
    const probe = await probeAt(distance);
    if (
      probe.value > origin.value + SUFFICIENT_DECREASE * distance * origin.derivative ||
      probe.value >= before.value
    ) {
      far = probe;
    } else {
      if (Math.abs(probe.derivative) <= -CURVATURE * origin.derivative) return probe;
      if (probe.derivative * (far ? far.distance - distance : 1) >= 0) far = before;
      best = probe;
    }

    const near = best ?? origin;
    distance = far ? interpolate(near, far) : Math.min(furthest, extrapolate(before, near));
    const expectedGain = Math.abs(near.derivative * (distance - near.distance));
    if (expectedGain <= Math.max(rounding, Number.EPSILON * Math.abs(near.value))) break;
  }
  return best;
}

/** The minimum of the cubic through two probes; NaN if it has none. */
function cubicMinimum(a: Probe, b: Probe): number {
  const span = b.distance - a.distance;
  const d1 = a.derivative + b.derivative - (3 * (b.value - a.value)) / span;
  const d2 = Math.sign(span) * Math.sqrt(d1 * d1 - a.derivative * b.derivative);
  return b.distance - (span * (b.derivative + d2 - d1)) / (b.derivative - a.derivative + 2 * d2);
}

function interpolate(near: Probe, far: Probe): number {
  const span = far.distance - near.distance;
  const share = (cubicMinimum(near, far) - near.distance) / span;
  return near.distance + span * (Number.isFinite(share) ? Math.min(0.9, Math.max(0.02, share)) : 0.5);
}

function extrapolate(before: Probe, last: Probe): number {
  const growth = cubicMinimum(before, last) / last.distance;
  return last.distance * (growth > 1 ? Math.min(8, Math.max(2, growth)) : 4);
}
