// An engine as a noisy device. The backend beneath it sees only gates and channels, and need know no noise model.

import type { Circuit, Operation } from '../../circuits/circuit.js';
import { type NoiseModel, withNoise } from '../../circuits/noise/model.js';
import { memoised } from '../../once.js';
import type { Random } from '../../random.js';
import type { Engine, State } from '../../sim/backend.js';

export const noisyCircuit = (circuit: Circuit, model: NoiseModel): Circuit => ({
  ...circuit,
  operations: withNoise(circuit.operations, model),
});

/**
 * Every circuit that the engine compiles gets the model's channels. With shots, so do the measuring circuits, and
 * outcomes are misread. Without shots nothing is measured, so a reading is of the state itself.
 */
export function noisyEngine(engine: Engine, model: NoiseModel, isSampled: boolean): Engine {
  // Backends remember what they have made of a basis, so each is given the same list again.
  const noisy = memoised((basis: readonly Operation[]) => withNoise(basis, model));

  function measured(state: State): State {
    const [probabilities, sample] = [state.probabilities?.bind(state), state.sample?.bind(state)];
    return {
      expectation: state.expectation?.bind(state),
      variance: state.variance?.bind(state),
      standardError: state.standardError?.bind(state),
      amplitudes: state.amplitudes?.bind(state),
      mixed: state.mixed,
      keep: state.keep?.bind(state),
      overlap: state.overlap?.bind(state),
      probabilities:
        probabilities &&
        (async (wires, basis) => misread(await probabilities(wires, basis && noisy(basis)), wires, model)),
      sample:
        sample &&
        (async (shots, random, wires, basis) =>
          misreadShots(await sample(shots, random, wires, basis && noisy(basis)), wires, model, random)),
    };
  }

  return {
    kernel: engine.kernel,
    threads: engine.threads,
    ranks: engine.ranks,
    precision: engine.precision,
    isStochastic: engine.isStochastic,
    async compile(circuit) {
      const program = await engine.compile(noisyCircuit(circuit, model));
      if (!isSampled) return program;
      return {
        energy: program.energy?.bind(program),
        gradient: program.gradient?.bind(program),
        prepare: async (parameters) => measured(await program.prepare(parameters)),
      };
    },
    close: () => engine.close(),
  };
}

/** The distribution of what is read, from that of the true outcomes. The first wire is the most significant bit. */
export function misread(probabilities: Float64Array, wires: readonly number[], model: NoiseModel): Float64Array {
  if (!model.hasReadoutError) return probabilities;
  const read = Float64Array.from(probabilities);
  for (const [k, wire] of wires.entries()) {
    const [oneForZero, zeroForOne] = model.readout(wire);
    const bit = 2 ** (wires.length - 1 - k);
    for (let zero = 0; zero < read.length; zero = (zero + bit + 1) & ~bit) {
      const moved = oneForZero * read[zero] - zeroForOne * read[zero + bit];
      read[zero] -= moved;
      read[zero + bit] += moved;
    }
  }
  return read;
}

function misreadShots(shots: ArrayLike<number>, wires: readonly number[], model: NoiseModel, random: Random) {
  if (!model.hasReadoutError) return shots;
  const read = Float64Array.from(shots);
  for (const [k, wire] of wires.entries()) {
    const errors = model.readout(wire);
    const place = 2 ** (wires.length - 1 - k);
    for (let shot = 0; shot < read.length; shot++) {
      const bit = Math.floor(read[shot] / place) % 2;
      if (random.uniform() < errors[bit]) read[shot] += bit ? -place : place;
    }
  }
  return read;
}
