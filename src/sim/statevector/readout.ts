// Probabilities and samples, read from a view of the amplitudes with no copy of them.
import type { Random } from '../../random.js';
import { multinomial } from '../shots/samplers.js';

const BLOCK_QUBITS = 12;

/** Splits an amplitude's index into a block and a place in it. An outcome is the OR of what each part gives. */
function outcomeTables(amplitudes: Float64Array, wires: readonly number[]): { blocks: Int32Array; places: Int32Array } {
  const qubits = Math.log2(amplitudes.length) - 1;
  const tableOf = (lowestBit: number, bits: number): Int32Array => {
    const table = new Int32Array(2 ** bits);
    for (let bit = 0; bit < bits; bit++) {
      const position = wires.indexOf(qubits - 1 - lowestBit - bit);
      const weight = position === -1 ? 0 : 1 << (wires.length - 1 - position);
      for (let index = 0; index < 1 << bit; index++) table[index + (1 << bit)] = table[index] | weight;
    }
    return table;
  };
  const low = Math.min(qubits, BLOCK_QUBITS);
  return { blocks: tableOf(low, qubits - low), places: tableOf(0, low) };
}

function addBlock(sums: Float64Array, high: number, places: Int32Array, amplitudes: Float64Array, start: number): void {
  for (let place = 0, at = 2 * start; place < places.length; place++, at += 2)
    sums[high | places[place]] += amplitudes[at] * amplitudes[at] + amplitudes[at + 1] * amplitudes[at + 1];
}

/** The probability of each outcome of distinct wires, the first being its most significant bit. */
export function marginals(amplitudes: Float64Array, wires: readonly number[]): Float64Array {
  const { blocks, places } = outcomeTables(amplitudes, wires);
  const probabilities = new Float64Array(2 ** wires.length);
  for (let block = 0; block < blocks.length; block++)
    addBlock(probabilities, blocks[block], places, amplitudes, block * places.length);
  return probabilities;
}

/** One outcome a shot, in random order: the shots are shared among blocks, then within each. Any norm will do. */
export function sample(amplitudes: Float64Array, shots: number, random: Random, wires: readonly number[]): Uint32Array {
  const { blocks, places } = outcomeTables(amplitudes, wires);
  const leadingWires = Array.from({ length: Math.log2(blocks.length) }, (_, wire) => wire);
  const byBlock = multinomial(marginals(amplitudes, leadingWires), shots, random);
  const everyPlace = places.map((_, place) => place);
  const probabilities = new Float64Array(places.length);
  const samples = new Uint32Array(shots);
  let drawn = 0;
  for (const [i, block] of byBlock.outcomes.entries()) {
    addBlock(probabilities.fill(0), 0, everyPlace, amplitudes, block * places.length);
    const { outcomes, counts } = multinomial(probabilities, byBlock.counts[i], random);
    for (const [j, place] of outcomes.entries()) {
      samples.fill(blocks[block] | places[place], drawn, drawn + counts[j]);
      drawn += counts[j];
    }
  }
  return random.shuffle(samples);
}
