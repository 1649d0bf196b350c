// A circuit of a qubit-wise or commuting group, as the words that it measures. Outcomes with the same eigenvalue are
// counted under one of them, which leaves every estimate with the distribution that a device would give it.
import { positionsOf } from '../../pauli/bits.js';
import { BitMap } from '../../sim/sampling/bit-map.js';
import { CommutingWords, type SignTable, type Support } from '../../sim/sampling/commuting-words.js';
import { type Generators, generatorsOf } from '../../sim/sampling/generators.js';
import { MAX_FLIPPING_GENERATORS, maxTableSize } from '../../sim/sampling/sparse-limits.js';
import type { PlannedCircuit } from '../plan.js';
import { readingOfFragment, type SpectralReading } from './reading.js';

/** Eigenvalues count as equal if they agree to this part of their scale, which is the rounding of their sums. */
const RESOLUTION = 2 ** -46;
/** With more patterns than this, finding all their eigenvalues would take longer than merging saves. */
const MAX_MERGED_PATTERNS = 2 ** 12;

export class CliffordCircuit {
  private readonly words: CommutingWords;
  private readonly reading: SpectralReading;
  /** An outcome for each pattern of the generators' signs. */
  private readonly outcomes: BitMap;

  private constructor(
    circuit: PlannedCircuit,
    generators: Generators,
    private readonly qubits: number,
  ) {
    const { wires } = circuit;
    const outcomeBit = (position: number): number => 1 << (wires.length - 1 - wires.indexOf(qubits - 1 - position));
    const toggles = [...generators.flipping, ...generators.diagonal].map(({ toggle }) =>
      positionsOf(BigInt(toggle)).reduce((bits, position) => bits | outcomeBit(position), 0),
    );
    this.words = new CommutingWords(generators, qubits);
    this.reading = readingOfFragment(circuit, wires);
    this.outcomes = new BitMap(toggles);
  }

  /** Undefined for a circuit of other gates, or one that flips too many qubits independently. */
  static of(circuit: PlannedCircuit, qubits: number): CliffordCircuit | undefined {
    const parities = circuit.diagonal.map(({ word }) => word.z);
    const generators = generatorsOf(circuit.basis, parities, qubits);
    if (!generators || generators.flipping.length > MAX_FLIPPING_GENERATORS) return undefined;
    return new CliffordCircuit(circuit, generators, qubits);
  }

  /** The table for states on this support, or undefined where it is quicker to read the whole state. */
  tabulate(support: Support): OutcomeTable | undefined {
    const signs = this.words.tabulate(support, maxTableSize(this.qubits));
    if (!signs) return undefined;
    const all = signs.patterns.map((pattern) => this.outcomes.apply(pattern));
    if (all.length > MAX_MERGED_PATTERNS) return new OutcomeTable(signs, all);

    const { eigenvalue, scale } = this.reading;
    const placeOfLevel = new Map<number, number>();
    const outcomes: number[] = [];
    const places = all.map((outcome) => {
      const level = Math.round(eigenvalue(outcome) / scale / RESOLUTION);
      const place = placeOfLevel.get(level) ?? outcomes.push(outcome) - 1;
      placeOfLevel.set(level, place);
      return place;
    });
    if (outcomes.length === all.length) return new OutcomeTable(signs, all);
    return new OutcomeTable(signs, new Int32Array(outcomes), { places, sums: new Float64Array(outcomes.length) });
  }
}

/** The outcomes of one circuit that can come up in the states of one support. */
export class OutcomeTable {
  constructor(
    private readonly signs: SignTable,
    readonly outcomes: Int32Array,
    /** Where patterns share an outcome: the place of each pattern's, and room for their weights. */
    private readonly merged?: { readonly places: Int32Array; readonly sums: Float64Array },
  ) {}

  get bytes(): number {
    return this.signs.bytes + this.outcomes.byteLength;
  }

  /** Numbers in proportion to the outcomes' probabilities. The list is good until the next call. */
  weights(amplitudes: Float64Array): Float64Array {
    const weights = this.signs.weights(amplitudes);
    if (!this.merged) return weights;
    const { places, sums } = this.merged;
    sums.fill(0);
    for (let at = 0; at < places.length; at++) sums[places[at]] += weights[at];
    return sums;
  }
}
