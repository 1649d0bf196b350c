// The total spin of amplitudes over orbitals that both spins share.
import { Matrix } from '../../chemistry/matrix.js';
import { dot, range, totalOf } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import { allStrings, Strings } from '../sector/strings.js';
import { type CiState, type CiVector, realVectorsOf } from './ci-vector.js';
import { signBelow } from './replacements.js';

/** From S^2 = S- S+ + Sz (Sz + 1). It takes a pass over all amplitudes, so it is remembered for each state. */
export const spinSquared = memoised((state: CiState): number => {
  let sum = 0;
  for (const vector of realVectorsOf(state)) {
    sum += projectionTerm(vector) * totalOf(vector.blocks.map(({ data }) => dot(data, data)));
    forEachRaisedRow(vector, (row) => {
      sum += dot(row, row);
    });
  }
  return Math.max(0, sum);
});

/** Sz (Sz + 1). */
const projectionTerm = ({ alpha, beta }: CiVector): number => ((alpha.filled - beta.filled + 1) ** 2 - 1) / 4;

/** The total spins S that a vector can have a part in, ascending. */
export function possibleSpins({ orbitals, alpha, beta }: CiVector): number[] {
  const electrons = alpha.filled + beta.filled;
  const [lowest, highest] = [
    Math.abs(alpha.filled - beta.filled) / 2,
    Math.min(electrons, 2 * orbitals - electrons) / 2,
  ];
  return range(highest - lowest + 1).map((step) => lowest + step);
}

/** The part with total spin S, by Lowdin's projector: the product over other spins K of (S^2 - K(K+1)) / (S(S+1) - K(K+1)). */
export function projectOnSpin(vector: CiVector, spin: number): CiVector {
  return possibleSpins(vector)
    .filter((other) => other !== spin)
    .reduceRight((part, other) => {
      const level = other * (other + 1);
      return applySpinSquared(part, level, 1 / (spin * (spin + 1) - level));
    }, vector);
}

/** scale (S^2 - shift) times the vector. */
function applySpinSquared(vector: CiVector, shift: number, scale: number): CiVector {
  const diagonal = scale * (projectionTerm(vector) - shift);
  const image = vector.blocks.map((block) => new Matrix(block.rows, block.columns).plus(block, diagonal));
  forEachRaisedRow(vector, (raised, sources) => {
    for (const { block, place, sign, removals } of sources) {
      const [output, factor] = [image[block].row(place), scale * sign];
      const { from, to, signs } = removals;
      for (let k = 0; k < from.length; k++) output[from[k]] += factor * signs[k] * raised[to[k]];
    }
  });
  return { ...vector, blocks: image };
}

/** The beta string at place `from[k]` of a block, less one orbital, is `signs[k]` times the string of rank `to[k]`. */
type Removals = Readonly<Record<'from' | 'to' | 'signs', Int32Array>>;

/** A row of a vector, which becomes part of a row of S+ times it when one of its beta electrons turns. */
interface Source {
  readonly block: number;
  readonly place: number;
  readonly sign: number;
  readonly removals: Removals;
}

/** Makes S+ times the vector a row at a time: one alpha string with every beta string. */
function forEachRaisedRow(vector: CiVector, visit: (row: Float64Array, sources: readonly Source[]) => void): void {
  const { orbitals, alpha, beta, blocks } = vector;
  if (beta.filled === 0 || alpha.filled === orbitals) return;
  const shorter = new Strings(orbitals, beta.filled - 1, [[...allStrings(orbitals, beta.filled - 1)]]);
  const removals = blocks.map((_, block) => range(orbitals).map((p) => removalsOf(beta, block, p, shorter)));
  const row = new Float64Array(shorter.all.length);
  for (const string of allStrings(orbitals, alpha.filled + 1)) {
    const sources: Source[] = [];
    for (let p = 0; p < orbitals; p++) {
      const index = (string >> p) & 1 ? alpha.indexOf(string ^ (1 << p)) : -1;
      if (index < 0) continue;
      const block = alpha.blockOf[index];
      sources.push({ block, place: alpha.places[index], sign: signBelow(string, p), removals: removals[block][p] });
    }
    row.fill(0);
    for (const { block, place, sign, removals } of sources) addRemoved(row, sign, blocks[block].row(place), removals);
    visit(row, sources);
  }
}

function addRemoved(row: Float64Array, sign: number, source: Float64Array, { from, to, signs }: Removals): void {
  for (let k = 0; k < from.length; k++) row[to[k]] += sign * signs[k] * source[from[k]];
}

function removalsOf({ all, starts }: Strings, block: number, orbital: number, shorter: Strings): Removals {
  const strings = all.subarray(starts[block], starts[block + 1]);
  const from = strings.map((_, place) => place).filter((place) => (strings[place] >> orbital) & 1);
  return {
    from,
    to: from.map((place) => shorter.indexOf(strings[place] ^ (1 << orbital))),
    signs: from.map((place) => signBelow(strings[place], orbital)),
  };
}
