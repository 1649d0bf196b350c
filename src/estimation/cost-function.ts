import type { Circuit } from '../circuits/circuit.js';
import type { Cost, Program, Slope } from '../sim/backend.js';
import { required } from '../sim/required.js';
import { binomial } from '../sim/sampling/binomial.js';
import { circuitAsRun, type Estimator } from './estimator.js';
import type { Jacobian } from './gradients/methods.js';
import type { Approximation, Metric } from './gradients/metric.js';
import { type Counted, type ResourceCounts, ResourceTally } from './resources.js';

/** What a `CostFunction` offers, as a mitigated energy does too. */
export type EnergyCost = Omit<CostFunction, 'poolGradient'> & Partial<Pick<CostFunction, 'poolGradient'>>;

/** The energy of one circuit, plus any penalties, as a function of its parameters. Each call says what it used. */
export class CostFunction {
  private jacobian?: Jacobian;
  private standardError?: number;
  private readonly metrics = new Map<Approximation, Metric>();

  private constructor(
    private readonly estimator: Estimator,
    readonly circuit: Circuit,
    readonly program: Program,
    private readonly penalties: NonNullable<Cost['penalties']>,
  ) {}

  static async compile(
    estimator: Estimator,
    written: Circuit,
    penalties: Cost['penalties'] = [],
  ): Promise<CostFunction> {
    const circuit = circuitAsRun(written, estimator.settings);
    return new CostFunction(estimator, circuit, await estimator.engine.compile(circuit), penalties);
  }

  get isSampled(): boolean {
    return this.estimator.sampling !== undefined;
  }

  /** What `value` will take. Under a precision it is a forecast. */
  get shotsPerValue(): number {
    const { sampling } = this.estimator;
    return sampling ? sampling.estimator.shotsPerEstimate + sampling.shots * this.penalties.length : 0;
  }

  get shotsPerGradient(): number {
    return this.runsPerGradient * this.shotsPerValue;
  }

  async value(parameters: Float64Array): Promise<Counted<number>> {
    const { value, used, standardError } = await this.measure(this.program, parameters);
    this.standardError = standardError ?? undefined;
    return { value, used: { ...used, evaluations: 1 } };
  }

  /** The standard error of the latest sampled value, once. */
  takeStandardError(): number | undefined {
    const { standardError } = this;
    this.standardError = undefined;
    return standardError;
  }

  async valueAndGradient(parameters: Float64Array): Promise<Counted<Slope>> {
    if (this.estimator.gradient.entry.kind === 'adjoint') return this.adjoint(parameters, 1);
    const tally = new ResourceTally();
    const value = tally.take(await this.value(parameters));
    return tally.counted({ value, gradient: tally.take(await this.gradient(parameters)) });
  }

  /** The gradient alone, which on hardware saves an energy. */
  async gradient(parameters: Float64Array): Promise<Counted<Float64Array>> {
    const { engine, gradient: method } = this.estimator;
    if (method.entry.kind === 'adjoint') {
      const { value, used } = await this.adjoint(parameters, 0);
      return { value: value.gradient, used };
    }
    this.jacobian ??= await method.entry.compile(engine, this.circuit, method.options, this.isSampled);
    const tally = new ResourceTally();
    const [row] = await this.jacobian(parameters, async (program, shifted) => [
      tally.take(await this.measure(program, shifted)),
    ]);
    return tally.counted(row ?? new Float64Array(parameters.length));
  }

  /** `Program.poolGradient`, where the backend has it and gradients are by the adjoint method. It is billed as they are. */
  async poolGradient(parameters: Float64Array, pool: Circuit): Promise<Counted<Float64Array> | undefined> {
    const method = this.estimator.gradient.entry;
    const value = method.kind === 'adjoint' && (await this.program.poolGradient?.(parameters, pool, this.cost));
    return value ? { value, used: { ...this.exactRuns(method.runs(pool)), evaluations: 1 } } : undefined;
  }

  /** The Fubini-Study metric, by rows. */
  async metric(parameters: Float64Array, approximation: Approximation): Promise<Counted<Float64Array>> {
    const { engine, sampling } = this.estimator;
    const { compileMetric } = await import('./gradients/metric.js');
    const metric = this.metrics.get(approximation) ?? (await compileMetric(engine, this.circuit, approximation));
    this.metrics.set(approximation, metric);
    const used = { circuits: metric.runs, shots: metric.runs * (sampling?.shots ?? 0) };
    return { value: await metric.at(parameters), used };
  }

  /** Hardware has no adjoint method, so it is counted as the shifted runs, and `energies` more for the value. */
  private async adjoint(parameters: Float64Array, energies: number): Promise<Counted<Slope>> {
    const value = await required(this.program, 'gradient')(parameters, this.cost);
    return { value, used: { ...this.exactRuns(energies + this.runsPerGradient), evaluations: 1 } };
  }

  private async measure(
    program: Program,
    parameters: Float64Array,
  ): Promise<Counted<number> & { standardError?: number | null }> {
    const { sampling, random } = this.estimator;
    if (!sampling) return { value: await required(program, 'energy')(parameters, this.cost), used: this.exactRuns(1) };
    const state = await program.prepare(parameters);
    let { value, standardError, circuits, shots } = await sampling.estimator.estimate(state, random);
    // Hardware would undo the kept state's circuit and count the shots that give all zeros.
    for (const { state: kept, weight } of this.penalties) {
      const overlap = Math.min(1, await required(state, 'overlap')(kept));
      value += (weight * binomial(sampling.shots, overlap, random)) / sampling.shots;
      if (standardError !== null)
        standardError = Math.hypot(standardError, weight * Math.sqrt((overlap * (1 - overlap)) / sampling.shots));
    }
    const overlaps = this.penalties.length;
    return { value, standardError, used: { circuits: circuits + overlaps, shots: shots + overlaps * sampling.shots } };
  }

  private get runsPerGradient(): number {
    return this.estimator.gradient.entry.runs(this.circuit);
  }

  private get cost(): Cost | undefined {
    return this.penalties.length > 0 ? { penalties: this.penalties } : undefined;
  }

  private exactRuns(runs: number): Partial<ResourceCounts> {
    return { energies: runs, circuits: runs * this.penalties.length };
  }
}
