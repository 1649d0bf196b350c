import { AngleMap, fixedAngle } from '../../circuits/angle.js';
import { type Circuit, circuitOf } from '../../circuits/circuit.js';
import { lower } from '../../circuits/lower.js';
import type { Step } from '../../circuits/steps.js';
import { type Hamiltonian, operatorOf } from '../../hamiltonians/hamiltonian.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Cost, Engine, KeptState, Program, State } from '../backend.js';
import { StateVector } from './vector.js';

interface KeptVector extends KeptState {
  readonly vector: StateVector;
}

export function referenceEngine(hamiltonian: Hamiltonian): Engine {
  return { kernel: 'typescript', threads: 1, compile: (circuit) => compile(circuit, hamiltonian), close() {} };
}

/** Preparations act on untouched wires, so they may go first, where the backward sweep need not undo them. */
function stepsOf({ operations }: Circuit): Step[] {
  return lower(operations).sort((a, b) => Number(b.kind === 'preparation') - Number(a.kind === 'preparation'));
}

function angleMapOf(steps: readonly Step[], parameters: readonly string[]): AngleMap {
  return new AngleMap(
    steps.map((step) => (step.kind === 'rotation' ? step.angle : fixedAngle(0))),
    parameters,
  );
}

async function evolved(start: StateVector, circuit: Circuit, parameters: ArrayLike<number> = []): Promise<StateVector> {
  const steps = stepsOf(circuit);
  const angles = angleMapOf(steps, circuit.parameters).angles(parameters);
  let state = start;
  for (const [k, step] of steps.entries()) {
    state = state.after(step, angles[k]);
    await yieldToEventLoop();
  }
  return state;
}

function compile(circuit: Circuit, hamiltonian: Hamiltonian): Program {
  const run = (parameters: Float64Array): Promise<StateVector> =>
    evolved(StateVector.zeroState(circuit.qubits), circuit, parameters);

  /** (H + sum of weight |kept><kept|) |state>. */
  function timesCost(
    state: StateVector,
    { operator = operatorOf(hamiltonian), penalties = [] }: Cost = {},
  ): StateVector {
    return penalties.reduce((image, { state: kept, weight }) => {
      const { vector } = kept as KeptVector;
      const [re, im] = vector.inner(state);
      return image.plus([weight * re, weight * im], vector);
    }, state.times(operator));
  }

  return {
    async energy(parameters, cost) {
      const state = await run(parameters);
      return state.inner(timesCost(state, cost))[0];
    },

    /** With both vectors taken back to a rotation, the slope by its angle is Im <costate|G|state>. */
    async gradient(parameters, cost) {
      let state = await run(parameters);
      let costate = timesCost(state, cost);
      const [value] = state.inner(costate);
      const steps = stepsOf(circuit);
      const map = angleMapOf(steps, circuit.parameters);
      const angles = map.angles(parameters);
      const slopes = new Float64Array(steps.length);
      for (const [k, step] of [...steps.entries()].reverse()) {
        if (step.kind === 'preparation') break;
        if (step.kind === 'rotation') slopes[k] = costate.inner(state.timesGenerator(step))[1];
        [state, costate] = [state.before(step, angles[k]), costate.before(step, angles[k])];
        await yieldToEventLoop();
      }
      return { value, gradient: map.gradient(slopes) };
    },

    prepare: async (parameters) => readable(await run(parameters), hamiltonian),
  };
}

function readable(state: StateVector, hamiltonian: Hamiltonian): State {
  return {
    expectation: async (operator = operatorOf(hamiltonian)) => state.inner(state.times(operator))[0],
    async variance(operator = operatorOf(hamiltonian)) {
      const image = state.times(operator);
      const deviation = image.plus([-state.inner(image)[0], 0], state);
      return deviation.inner(deviation)[0];
    },
    async probabilities(wires, basis = []) {
      const { data } = await evolved(state, circuitOf(state.qubits, basis));
      const probabilities = new Float64Array(2 ** wires.length);
      for (let i = 0; i < state.size; i++)
        probabilities[state.read(i, wires)] += data[2 * i] ** 2 + data[2 * i + 1] ** 2;
      return probabilities;
    },
    amplitudes: async () => state.data,
    keep: async (): Promise<KeptVector> => ({ vector: state, release() {} }),
    overlap: async (kept) => Math.hypot(...(kept as KeptVector).vector.inner(state)) ** 2,
  };
}
