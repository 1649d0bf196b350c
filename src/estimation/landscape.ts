import type { Choice } from '../catalog.js';
import type { Circuit } from '../circuits/circuit.js';
import type { Random } from '../random.js';
import type { Cost, Engine, Program, Slope } from '../sim/backend.js';
import { required } from '../sim/required.js';
import { binomial } from '../sim/sampling/binomial.js';
import type { GradientMethod, Jacobian } from './gradients/methods.js';
import type { ShotEstimator } from './shots/estimator.js';

/** What has been spent so far, added to in place. */
export interface Spending {
  /** Calls for an energy, with or without its gradient. */
  evaluations: number;
  /** Exact energies that hardware would have had to estimate, each from one circuit a group. */
  energies: number;
  circuits: number;
  shots: number;
}

export const nothingSpent = (): Spending => ({ evaluations: 0, energies: 0, circuits: 0, shots: 0 });

/** How energies and gradients are obtained. */
export interface Instruments {
  readonly engine: Engine;
  readonly gradient: Choice<GradientMethod>;
  /** Absent where energies are exact. `shots` is the number for one circuit. */
  readonly sampling?: { readonly estimator: ShotEstimator; readonly shots: number };
  readonly random: Random;
  readonly spending: Spending;
}

/** The energy of one circuit, plus any penalties, as a function of its parameters. */
export class Landscape {
  private jacobian?: Promise<Jacobian>;
  private gradientRuns?: number;

  private constructor(
    private readonly instruments: Instruments,
    readonly circuit: Circuit,
    readonly program: Program,
    private readonly penalties: NonNullable<Cost['penalties']>,
  ) {}

  static async compile(
    instruments: Instruments,
    circuit: Circuit,
    penalties: Cost['penalties'] = [],
  ): Promise<Landscape> {
    return new Landscape(instruments, circuit, await instruments.engine.compile(circuit), penalties);
  }

  value(parameters: Float64Array): Promise<number> {
    this.instruments.spending.evaluations++;
    return this.measure(this.program, parameters);
  }

  async slope(parameters: Float64Array): Promise<Slope> {
    const { gradient: method, spending } = this.instruments;
    if (method.entry.kind === 'shifted')
      return { value: await this.value(parameters), gradient: await this.gradient(parameters) };
    this.gradientRuns ??= method.entry.runs(this.circuit);
    spending.evaluations++;
    this.spendExactly(1 + this.gradientRuns);
    return required(this.program, 'gradient')(parameters, this.cost);
  }

  /** The gradient alone, which saves an energy unless the method is adjoint. */
  async gradient(parameters: Float64Array): Promise<Float64Array> {
    const { engine, gradient: method, sampling } = this.instruments;
    if (method.entry.kind === 'adjoint') return (await this.slope(parameters)).gradient;
    this.jacobian ??= method.entry.compile(engine, this.circuit, method.options, sampling !== undefined);
    const [row] = await (await this.jacobian)(parameters, async (program, shifted) => [
      await this.measure(program, shifted),
    ]);
    return row ?? new Float64Array(parameters.length);
  }

  private get cost(): Cost | undefined {
    return this.penalties.length > 0 ? { penalties: this.penalties } : undefined;
  }

  private async measure(program: Program, parameters: Float64Array): Promise<number> {
    const { sampling, random, spending } = this.instruments;
    if (!sampling) {
      this.spendExactly(1);
      return required(program, 'energy')(parameters, this.cost);
    }
    const state = await program.prepare(parameters);
    let { value, circuits, shots } = await sampling.estimator.estimate(state, random);
    // Hardware would undo the kept state's circuit and count the shots that give all zeros.
    for (const { state: kept, weight } of this.penalties) {
      const overlap = Math.min(1, await required(state, 'overlap')(kept));
      value += (weight * binomial(sampling.shots, overlap, random)) / sampling.shots;
    }
    spending.circuits += circuits + this.penalties.length;
    spending.shots += shots + sampling.shots * this.penalties.length;
    return value;
  }

  private spendExactly(runs: number): void {
    this.instruments.spending.energies += runs;
    this.instruments.spending.circuits += runs * this.penalties.length;
  }
}
