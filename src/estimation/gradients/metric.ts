// The Fubini-Study metric, as -1/2 the Hessian of the fidelity |<psi(a)|psi(b)>|^2 at b = a. Each row is a
// difference of two adjoint gradients, so it works on any backend that keeps states, with one extra state of memory.
import { isFixed } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { wiresOf } from '../../circuits/operation.js';
import { range } from '../../linalg/vectors.js';
import type { Cost, Engine, KeptState, Need } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { applyRules, shiftRules } from './methods.js';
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
const CENTRAL_DIFFERENCE = [1, -1].map((side) => ({ shift: side * STEP, weight: side / (2 * STEP) }));

/** In units of an engine's rounding: what is added to the diagonal, so that no eigenvalue is made of rounding alone. */
const RIDGE = 100;

export async function compileMetric(engine: Engine, tied: Circuit, approximation: Approximation): Promise<Metric> {
  const { circuit, map } = untie(tied);
  const program = await engine.compile(circuit);
  const layers = layersOf(tied);
  // A short step would magnify coarse rounding. The shift rules do not, but take twice the runs for an excitation.
  const rules = engine.precision ? shiftRules(tied) : layers.map(() => CENTRAL_DIFFERENCE);
  const ridge = RIDGE * (engine.precision?.epsilon ?? 0);
  const counts = (i: number, j: number): boolean =>
    approximation === 'full' || (approximation === 'diag' ? i === j : layers[i] === layers[j]);
  const crossPairs = layers.reduce((sum, layer) => sum + layers.indexOf(layer), 0);
  return {
    runs: new Set(layers).size + (approximation === 'full' ? crossPairs : 0),
    async at(parameters) {
      const angles = map.angles(parameters);
      const state = await required(await program.prepare(angles), 'keep')();
      const fidelity = fidelityTo(state, circuit.qubits);
      const curvature = await applyRules(
        angles,
        rules,
        async (shifted) => (await required(program, 'gradient')(shifted, fidelity)).gradient,
      );
      state.release();
      const byAngle = curvature.map((row, i) => row.map((entry, j) => (i === j ? ridge : 0) - entry / 2));
      const halfway = byAngle.map((row, i) =>
        map.gradient(row.map((entry, j) => (counts(i, j) ? (entry + byAngle[j][i]) / 2 : 0))),
      );
      return Float64Array.from(
        range(parameters.length).flatMap((k) => [...map.gradient(halfway.map((row) => row[k]))]),
      );
    },
  };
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
