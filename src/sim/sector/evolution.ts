import { AngleMap } from '../../circuits/angle.js';
import type { SectorCircuit } from './recogniser.js';
import type { RotationSchedule } from './rotations.js';
import type { SectorWorkspace } from './workspace.js';

/** A circuit's rotations, scheduled on a workspace, as a function of its parameters. */
export class SectorEvolution {
  readonly schedule: RotationSchedule;
  private readonly start: SectorCircuit['start'];
  private readonly angleMap: AngleMap;

  constructor(
    readonly workspace: SectorWorkspace,
    { start, rotations }: SectorCircuit,
    parameters: readonly string[],
  ) {
    this.start = start;
    this.schedule = workspace.runner.schedule(rotations);
    this.angleMap = new AngleMap(
      rotations.map(({ angle }) => angle),
      parameters,
    );
  }

  /** Overwrites the workspace's state with the circuit's. */
  forward(parameters: Float64Array): Promise<void> {
    const { runner, state } = this.workspace;
    state.values.fill(0);
    for (const { offset, amplitude } of this.start) state.values[offset] = amplitude;
    return runner.forward(this.schedule, this.angleMap.angles(parameters), state);
  }

  /** Takes the parameters of a backward sweep that no forward one came before. */
  setParameters(parameters: Float64Array): void {
    this.workspace.runner.setAngles(this.schedule, this.angleMap.angles(parameters));
  }

  /** The gradient of the workspace's latest cost. It uses up the state. */
  async backward(): Promise<Float64Array> {
    return this.angleMap.gradient(await this.workspace.slopes(this.schedule));
  }
}
