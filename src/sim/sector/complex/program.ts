import { AngleMap } from '../../../circuits/angle.js';
import type { Circuit } from '../../../circuits/circuit.js';
import { addScaled } from '../../../linalg/vectors.js';
import { yieldToEventLoop } from '../../../runtime.js';
import type { Program } from '../../backend.js';
import type { StatevectorFallback } from '../fallback.js';
import { PhasePass } from './phases.js';
import { ComplexSectorState } from './state.js';
import type { ComplexCircuit } from './stretches.js';
import type { SweepLayer } from './sweep.js';
import type { ComplexWorkspace } from './workspace.js';

export function complexProgram(
  circuit: Circuit,
  { space, start, stretches }: ComplexCircuit,
  workspace: ComplexWorkspace,
  fallback: StatevectorFallback,
): Program {
  const { state, sweeper } = workspace;
  const angleMap = new AngleMap(
    stretches.flatMap(({ rotations, phases }) => [...rotations, ...phases].map(({ angle }) => angle)),
    circuit.parameters,
  );
  let count = 0;
  // The angles of a stretch's rotations lie from `first` to `middle`, and those of its phases from there to `end`.
  const stages = stretches.map(({ rotations, phases }, at) => {
    const [runner, first, middle] = [workspace.runnerOf(at), count, count + rotations.length];
    count = middle + phases.length;
    const pass = phases.length > 0 ? new PhasePass(space, phases) : undefined;
    const [schedule, bySpin] = [runner.schedule(rotations), sweeper.rotationsOf(rotations)];
    return { runner, schedule, bySpin, pass, first, middle, end: count };
  });

  async function run(parameters: Float64Array): Promise<Float64Array> {
    const angles = angleMap.angles(parameters);
    for (const { values } of state) values.fill(0);
    for (const { offset, amplitude } of start) state[0].values[offset] = amplitude;
    const waiting: SweepLayer[] = [];
    async function sweep(): Promise<void> {
      if (waiting.length > 0) sweeper.apply(waiting.splice(0), state);
      await yieldToEventLoop();
    }
    for (const { runner, schedule, bySpin, pass, first, middle, end } of stages) {
      const [turns, shifts] = [angles.subarray(first, middle), angles.subarray(middle, end)];
      const phases = bySpin && pass?.bySpin(shifts);
      if (bySpin) waiting.push({ rotations: bySpin, angles: turns, phases });
      if (phases) continue;
      await sweep();
      if (!bySpin) for (const part of state) await runner.forward(schedule, turns, part);
      pass?.forward(shifts, [state[0].values, state[1].values]);
    }
    await sweep();
    return angles;
  }

  async function slopesAt(angles: Float64Array): Promise<Float64Array> {
    const pairs = workspace.withCostate();
    const slopes = new Float64Array(angles.length);
    for (const { runner, schedule, pass, first, middle, end } of stages.toReversed()) {
      if (pass) slopes.set(pass.backward(angles.subarray(middle, end), [pairs[0].values, pairs[1].values]), middle);
      runner.setAngles(schedule, angles.subarray(first, middle));
      for (const { address } of pairs)
        addScaled(slopes.subarray(first, middle), 1, await runner.backward(schedule, address));
    }
    return slopes;
  }

  return {
    async energy(parameters, cost) {
      await run(parameters);
      return workspace.cost(cost);
    },
    async gradient(parameters, cost) {
      const angles = await run(parameters);
      const value = await workspace.cost(cost);
      return { value, gradient: angleMap.gradient(await slopesAt(angles)) };
    },
    async prepare(parameters) {
      await run(parameters);
      return new ComplexSectorState(workspace, fallback.stateOf(circuit, parameters.slice()));
    },
  };
}
