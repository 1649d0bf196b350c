// The joint distribution of commuting words, from a state's few amplitudes and with no change of basis.
//
// The diagonal generators have definite signs on each basis state, its syndrome s. The k flipping generators keep the
// syndrome, and their products P_d take a basis state through its orbit of 2^k. The chance of s with their signs t is
//
//   p(s, t) = 2^-k sum over d of (-1)^(d.t) <psi_s| P_d |psi_s>,
//
// a Walsh-Hadamard transform, where psi_s is the part of the state with that syndrome. Two amplitudes add to one of
// those means only if they share an orbit.
import { range } from '../../linalg/vectors.js';
import { walshHadamard } from '../../linalg/walsh-hadamard.js';
import { lowestBit32, lowestPosition32, parity32 } from '../../pauli/bits.js';
import { BitMap, subsetSums } from './bit-map.js';
import { type Generators, productPower } from './generators.js';
import { partitionBy } from './partition.js';

/** The basis states on which some states lie, and whether their amplitudes are all real. */
export interface Support {
  readonly indices: Int32Array;
  readonly isReal: boolean;
}

/** The words that some generators span. A pattern of the generators' signs is s 2^k + t, with a 1 for each minus. */
export class CommutingWords {
  private readonly flipping: number;
  /** A basis state's syndrome times 2^k, plus the d for which P_d leads to it from the first state of its orbit. */
  private readonly coordinates: BitMap;
  /** Each product P_d, as i^power X^x Z^z. */
  private readonly x: Int32Array;
  private readonly z: Int32Array;
  private readonly powers: Int32Array;

  constructor({ flipping, diagonal }: Generators, qubits: number) {
    const parities = [...flipping.map(({ x }) => lowestBit32(x)), ...diagonal.map(({ z }) => z)];
    const columnOf = (position: number): number =>
      parities.reduce((bits, parity, j) => bits | (((parity >> position) & 1) << j), 0);
    const negated = diagonal.reduce((bits, { power }, j) => bits | ((power >> 1) << j), 0);
    this.flipping = flipping.length;
    this.coordinates = new BitMap(range(qubits).map(columnOf), negated << flipping.length);
    this.x = subsetSums(flipping.map(({ x }) => x));
    this.z = subsetSums(flipping.map(({ z }) => z));
    this.powers = new Int32Array(this.x.length);
    for (let d = 1; d < this.powers.length; d++) {
      const rest = d & (d - 1);
      this.powers[d] = productPower({ z: this.z[rest], power: this.powers[rest] }, flipping[lowestPosition32(d)]);
    }
  }

  /** The table for states on this support, or undefined if its pairs and patterns would be more than `maxSize`. */
  tabulate({ indices, isReal }: Support, maxSize: number): SignTable | undefined {
    const { flipping, coordinates, x, z, powers } = this;
    const productOf = (i: number): number => coordinates.apply(indices[i]) & (x.length - 1);
    const syndromes = partitionBy(indices.length, (i) => coordinates.apply(indices[i]) >> flipping);
    const orbits = partitionBy(indices.length, (i) => indices[i] ^ x[productOf(i)]);
    const columns = syndromes.keys.length;
    if (orbits.pairs + columns * x.length > maxSize) return undefined;

    const terms = new Int32Array(TERM_LENGTH * (isReal ? 1 : 2) * (indices.length + orbits.pairs));
    let end = 0;
    const add = (mean: number, weight: number, first: number, second: number): void => {
      terms[end++] = mean;
      terms[end++] = weight;
      terms[end++] = first;
      terms[end++] = second;
    };
    for (let i = 0; i < indices.length; i++) {
      const column = syndromes.classOf[i];
      if (columns > 1) add(column, 1, 2 * i, 2 * i);
      if (columns > 1 && !isReal) add(column, 1, 2 * i + 1, 2 * i + 1);
      for (let j = orbits.previous[i]; j >= 0; j = orbits.previous[j]) {
        // The pair adds 2 Re(i^power conj(psi_j) psi_i), where P_d takes state i to i^power times state j.
        const d = productOf(i) ^ productOf(j);
        const power = powers[d] + 2 * parity32(z[d] & indices[i]);
        const mean = d * columns + column;
        const weight = power & 2 ? -2 : 2;
        if (power % 2 === 0) {
          add(mean, weight, 2 * j, 2 * i);
          if (!isReal) add(mean, weight, 2 * j + 1, 2 * i + 1);
        } else if (!isReal) {
          add(mean, weight, 2 * j + 1, 2 * i);
          add(mean, -weight, 2 * j, 2 * i + 1);
        }
      }
    }
    return new SignTable(syndromes.keys, flipping, terms.slice(0, end));
  }
}

/** A term is the mean that it adds to, a weight, and the places of the two real or imaginary parts that it multiplies. */
const TERM_LENGTH = 4;

/** The means <psi_s| P_d |psi_s> as quadratic forms in the amplitudes, with a row for each d and a column for each s. */
export class SignTable {
  /** The patterns that can come up. */
  readonly patterns: Int32Array;
  private readonly means: Float64Array;

  constructor(
    private readonly syndromes: readonly number[],
    flipping: number,
    private readonly terms: Int32Array,
  ) {
    const columns = syndromes.length;
    this.means = new Float64Array(columns << flipping);
    this.patterns = new Int32Array(this.means.length).map(
      (_, at) => (syndromes[at % columns] << flipping) | (at / columns),
    );
  }

  get bytes(): number {
    return this.terms.byteLength + this.means.byteLength + this.patterns.byteLength;
  }

  /** 2^k times the probability of each pattern in a normalised state. The list is good until the next call. */
  weights(amplitudes: Float64Array): Float64Array {
    const { means, terms } = this;
    const columns = this.syndromes.length;
    means.fill(0);
    // A single syndrome has the whole norm, and so needs no terms for it.
    if (columns === 1) means[0] = 1;
    for (let at = 0; at < terms.length; at += TERM_LENGTH)
      means[terms[at]] += terms[at + 1] * amplitudes[terms[at + 2]] * amplitudes[terms[at + 3]];
    walshHadamard(means, columns);
    return means;
  }
}
