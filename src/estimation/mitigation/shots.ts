// Runs a mitigated plan on a backend, as a device would: a circuit at a time.

import { type Circuit, circuitOf } from '../../circuits/circuit.js';
import { range, totalOf } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Engine, Program, State } from '../../sim/backend.js';
import type { Counted } from '../resources.js';
import { allocateShots, type DrawShots } from '../shots/allocate.js';
import { MAX_LISTED_WIRES } from '../shots/estimator.js';
import type { Mean } from '../shots/reduce.js';
import { MAX_SHOTS, type SamplingSettings } from '../shots/settings.js';
import { openSource } from '../shots/source.js';
import { type MitigatedEnergy, variantsOf } from './combine.js';
import { foldedCircuit } from './fold.js';
import { calibrationGates, type MitigatedPlan } from './plan.js';
import { MitigatedReduction } from './reduce.js';

export interface MitigatedEstimate extends MitigatedEnergy {
  /** One for each bin of a shot vector, and otherwise none. */
  readonly bins: readonly Mean[];
}

/** Prepares the state of some of the plan's circuits, which follow each other. */
interface Stage {
  readonly circuits: readonly number[];
  prepare(parameters: Float64Array): Promise<State>;
}

/** The mitigated energy of one circuit. Nothing is carried from one estimate to the next, the calibration included. */
export class MitigatedShots {
  private constructor(
    private readonly plan: MitigatedPlan,
    private readonly settings: SamplingSettings,
    /** The circuit itself. */
    readonly program: Program,
    private readonly stages: readonly Stage[],
  ) {}

  static async compile(engine: Engine, circuit: Circuit, plan: MitigatedPlan, settings: SamplingSettings) {
    const { qubits, groups, circuits } = plan;
    const programs = new Map<number, Program>();
    const stages: Stage[] = [];
    for (const [variant, { scale, isReference }] of variantsOf(plan.recipe).entries()) {
      const program = programs.get(scale) ?? (await engine.compile(foldedCircuit(circuit, scale)));
      programs.set(scale, program);
      stages.push({
        circuits: groups.map((_, group) => variant * groups.length + group),
        prepare: (parameters) => program.prepare(isReference ? new Float64Array(parameters.length) : parameters),
      });
    }
    const measured = stages.length * groups.length;
    for (const prepared of range(circuits.length - measured)) {
      const program = await engine.compile(circuitOf(qubits, calibrationGates(qubits, prepared)));
      stages.push({ circuits: [measured + prepared], prepare: () => program.prepare(new Float64Array(0)) });
    }
    return new MitigatedShots(plan, settings, programs.get(1) as Program, stages);
  }

  async estimate(parameters: Float64Array, random: Random): Promise<Counted<MitigatedEstimate>> {
    const { value: reduction, used } = await this.measure(parameters, random);
    const { shots } = this.settings;
    const bins = typeof shots === 'number' ? [] : shots.map((_, bin) => reduction.estimate(bin));
    return { value: { ...reduction.estimate(), bins }, used };
  }

  /** The value that `estimate` would give, without its errors. */
  async energy(parameters: Float64Array, random: Random): Promise<Counted<number>> {
    const { value: reduction, used } = await this.measure(parameters, random);
    return { value: reduction.energy(), used };
  }

  /** The counts of one estimate, with all the shots and circuits that it used, a pilot's included. */
  private async measure(parameters: Float64Array, random: Random): Promise<Counted<MitigatedReduction>> {
    const { plan, settings } = this;
    const draw: DrawShots = async (shots, take) => {
      for await (const [circuit, state] of this.states(parameters)) {
        const source = await openSource(state, plan.circuits[circuit], settings, random);
        const { correlated } = source;
        for (const [bin, row] of shots.entries())
          await source.tally(row[circuit], (tally) => take({ circuit, bin, correlated, ...tally }));
      }
    };
    const { shots, pilot } = await allocateShots(plan, settings, draw, () => new MitigatedReduction(plan));
    const reduction = new MitigatedReduction(plan);
    await draw(shots, (counts) => reduction.add(counts));
    const used = { shots: pilot.shots + totalOf(shots.flat()), circuits: pilot.circuits + plan.circuits.length };
    return { value: reduction, used };
  }

  /** What infinitely many shots would give, or undefined where the states do not list the probabilities. */
  async limit(parameters: Float64Array): Promise<number | undefined> {
    const { plan } = this;
    if (plan.circuits.some(({ wires }) => wires.length > MAX_LISTED_WIRES)) return undefined;
    const reduction = new MitigatedReduction(plan);
    for await (const [circuit, state] of this.states(parameters)) {
      const probabilities = await state.probabilities?.(plan.circuits[circuit].wires, plan.circuits[circuit].basis);
      if (!probabilities) return undefined;
      const outcomes = range(probabilities.length).filter((outcome) => probabilities[outcome] > 0);
      reduction.add({ circuit, outcomes, counts: outcomes.map((outcome) => MAX_SHOTS * probabilities[outcome]) });
    }
    return reduction.energy();
  }

  /** Each circuit of the plan, with the state that it measures. */
  private async *states(parameters: Float64Array): AsyncGenerator<[circuit: number, state: State]> {
    for (const { circuits, prepare } of this.stages) {
      const state = await prepare(parameters);
      for (const circuit of circuits) {
        yield [circuit, state];
        await yieldToEventLoop();
      }
    }
  }
}
