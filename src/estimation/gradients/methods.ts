import { Catalog, type Named, type Options } from '../../catalog.js';
import { isFixed } from '../../circuits/angle.js';
import type { Circuit } from '../../circuits/circuit.js';
import { range } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Engine, Program } from '../../sim/backend.js';
import { type Harmonics, harmonicsOf } from './frequencies.js';
import { untie } from './untie.js';

/** Any numbers that are expectations in the state: energies, probabilities, sampled or exact. */
export type Measure = (program: Program, parameters: Float64Array) => Promise<ArrayLike<number>>;

/** A row for each measured number, and a column for each parameter. Without parameters there are no rows. */
export type Jacobian = (parameters: Float64Array, measure: Measure) => Promise<Float64Array[]>;

interface Method extends Named {
  /** The runs of the circuit that one gradient takes on hardware. */
  runs(circuit: Circuit): number;
}

/** The backend's own `Program.gradient`. */
interface AdjointMethod extends Method {
  readonly kind: 'adjoint';
}

/** Derivatives from runs at shifted parameters, which any backend can give, with or without shots. */
export interface ShiftedMethod<Settings extends Options = Options> extends Method {
  readonly kind: 'shifted';
  compile(
    engine: Pick<Engine, 'compile' | 'precision'>,
    circuit: Circuit,
    settings: Settings,
    sampled: boolean,
  ): Promise<Jacobian>;
}

export type GradientMethod = AdjointMethod | ShiftedMethod;

/** A derivative as a weighted sum of values at shifted points. */
type Rule = readonly { readonly shift: number; readonly weight: number }[];

/** Exact for any trigonometric polynomial with these harmonics (Wierichs et al., arXiv:2107.12390, equation 24). */
function shiftRule({ base, order }: Harmonics): Rule {
  return range(order).flatMap((k) => {
    const phase = ((2 * k + 1) * Math.PI) / (2 * order);
    const weight = (base * (-1) ** k) / (4 * order * Math.sin(phase / 2) ** 2);
    return [1, -1].map((side) => ({ shift: (side * phase) / base, weight: side * weight }));
  });
}

/** The harmonics of each angle that varies, in the order that `untie` gives them. */
function varyingHarmonics({ operations }: Circuit): Harmonics[] {
  const all: Harmonics[] = [];
  for (const operation of operations)
    for (const [k, angle] of operation.params.entries()) if (!isFixed(angle)) all.push(harmonicsOf(operation)[k]);
  return all;
}

export const shiftRules = (circuit: Circuit): Rule[] => varyingHarmonics(circuit).map(shiftRule);

/** A row for each number that `measure` gives, and a column for each rule. */
export async function applyRules(
  centre: Float64Array,
  rules: readonly Rule[],
  measure: (shifted: Float64Array) => Promise<ArrayLike<number>>,
): Promise<Float64Array[]> {
  const rows: Float64Array[] = [];
  for (const [column, rule] of rules.entries()) {
    for (const { shift, weight } of rule) {
      const values = await measure(centre.with(column, centre[column] + shift));
      for (let row = 0; row < values.length; row++) {
        rows[row] ??= new Float64Array(centre.length);
        rows[row][column] += weight * values[row];
      }
      await yieldToEventLoop();
    }
  }
  return rows;
}

const shiftRuns = memoised((circuit: Circuit) =>
  varyingHarmonics(circuit).reduce((sum, { order }) => sum + 2 * order, 0),
);

const adjoint: AdjointMethod = {
  kind: 'adjoint',
  name: 'adjoint',
  summary: 'One sweep back through an exact state; the default without shots',
  runs: shiftRuns,
};

export const parameterShift: ShiftedMethod = {
  kind: 'shifted',
  name: 'parameter-shift',
  summary: 'Exact, from runs at shifted angles, as on hardware; the default with shots',
  runs: shiftRuns,
  async compile(engine, tied) {
    const { circuit, map } = untie(tied);
    const [program, rules] = [await engine.compile(circuit), shiftRules(tied)];
    return async (parameters, measure) =>
      (await applyRules(map.angles(parameters), rules, (angles) => measure(program, angles))).map((row) =>
        map.gradient(row),
      );
  },
};

const finiteDifference: ShiftedMethod<{ h?: number }> = {
  kind: 'shifted',
  name: 'finite-difference',
  aliases: ['finite-diff'],
  summary: 'Central differences: two runs a parameter, however often it is used',
  options: {
    h: {
      type: 'number',
      exclusiveMinimum: 0,
      description: 'The step to each side. Default: 1e-5, 0.005 in float32, or 0.1 with shots.',
    },
  },
  runs: ({ parameters }) => 2 * parameters.length,
  async compile(engine, circuit, settings, sampled) {
    // Rounding gives an error of epsilon / h, and the third derivative one of h^2.
    const exact = engine.precision ? Math.cbrt(engine.precision.epsilon) : 1e-5;
    const { h = sampled ? 0.1 : exact } = settings;
    const program = await engine.compile(circuit);
    const rule = [1, -1].map((side) => ({ shift: side * h, weight: side / (2 * h) }));
    const rules = circuit.parameters.map(() => rule);
    return (parameters, measure) => applyRules(parameters, rules, (shifted) => measure(program, shifted));
  },
};

export const gradientMethods = new Catalog<GradientMethod>('gradient method', [
  adjoint,
  parameterShift,
  finiteDifference,
]);
