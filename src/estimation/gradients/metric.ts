// The Fubini-Study metric, as -1/2 the Hessian of the fidelity |<psi(a)|psi(b)>|^2 at b = a. Each row is a
// difference of two adjoint gradients, so it works on any backend that keeps states, with one extra state of memory.
import { isFixed } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { wiresOf } from '../../circuits/operation.js';
import { range } from '../../linalg/vectors.js';
import type { Cost, Engine, KeptState, Need, Program } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { untie } from './untie.js';

export type Approximation = 'full' | 'block-diag' | 'diag';

export interface Metric {
  /** The circuits that hardware would run: one for each layer, and for the full metric one more for each other pair. */
  readonly runs: number;
  at(parameters: Float64Array): Promise<Float64Array>;
}

/** What a metric asks of a backend. It also keeps one state. */
export const METRIC_NEEDS: readonly Need[] = ['overlaps', 'gradient', 'observables'];

/** The cost |<state|psi>|^2 alone. */
export function fidelityTo(state: KeptState, qubits: number): Cost {
  return { operator: { qubits, terms: [] }, penalties: [{ state, weight: 1 }] };
}

const STEP = 1e-4;

export async function compileMetric(engine: Engine, tied: Circuit, approximation: Approximation): Promise<Metric> {
  const { circuit, map } = untie(tied);
  const program = await engine.compile(circuit);
  const layers = layersOf(tied);
  const counts = (i: number, j: number): boolean =>
    approximation === 'full' || (approximation === 'diag' ? i === j : layers[i] === layers[j]);
  const crossPairs = layers.reduce((sum, layer) => sum + layers.indexOf(layer), 0);
  return {
    runs: new Set(layers).size + (approximation === 'full' ? crossPairs : 0),
    async at(parameters) {
      const byAngle = await fidelityCurvature(program, map.angles(parameters), circuit.qubits);
      const halfway = byAngle.map((row, i) =>
        map.gradient(row.map((entry, j) => (counts(i, j) ? (entry + byAngle[j][i]) / 2 : 0))),
      );
      return Float64Array.from(
        range(parameters.length).flatMap((k) => [...map.gradient(halfway.map((row) => row[k]))]),
      );
    },
  };
}

async function fidelityCurvature(program: Program, angles: Float64Array, qubits: number): Promise<Float64Array[]> {
  const state = await required(await program.prepare(angles), 'keep')();
  const fidelity = fidelityTo(state, qubits);
  const gradientAt = async (k: number, shift: number): Promise<Float64Array> =>
    (await required(program, 'gradient')(angles.with(k, angles[k] + shift), fidelity)).gradient;
  const rows: Float64Array[] = [];
  for (let k = 0; k < angles.length; k++) {
    const [ahead, behind] = [await gradientAt(k, STEP), await gradientAt(k, -STEP)];
    rows.push(ahead.map((slope, j) => (behind[j] - slope) / (4 * STEP)));
  }
  state.release();
  return rows;
}

/** The layer of each angle that varies. A layer ends where a gate depends on one already in it, as in PennyLane. */
function layersOf({ operations }: Circuit): number[] {
  const layers: number[] = [];
  let layer = 0;
  let reached = new Set<number>();
  for (const operation of operations) {
    const wires = wiresOf(operation);
    const follows = (): boolean => wires.some((wire) => reached.has(wire));
    if (follows()) for (const wire of wires) reached.add(wire);
    for (const _ of operation.params.filter((angle) => !isFixed(angle))) {
      if (follows()) [layer, reached] = [layer + 1, new Set()];
      for (const wire of wires) reached.add(wire);
      layers.push(layer);
    }
  }
  return layers;
}
