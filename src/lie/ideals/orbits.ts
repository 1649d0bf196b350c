// The algebra of Pauli words from their anticommutation graph (Aguilar, Cichy, Eisert and Bittel, arXiv:2408.00081).
// Each connected part generates one orbit of words. A line graph gives Majorana bilinears, and any other graph all the
// words on which a quadratic form is 1. Products of generators that commute with the whole part make copies.
import type { ReportProgress } from '../../feedback.js';
import { choose } from '../../linalg/combinatorics.js';
import { bit, hasBit } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { hasOddYs, type PauliWord, symplecticVector, wordOfVector } from '../../pauli/word.js';
import { BitSetMap } from '../elements/bit-set-map.js';
import { AnticommutationGraph, lowestPosition, type TreeVertex } from './anticommutation.js';
import type { Ideal } from './ideal.js';

/** The words, as vectors, that a connected set of generators gives. */
export interface Orbit {
  readonly ideal: Ideal;
  /** The words that commute with the orbit and whose products with it lie in it: one for each copy. */
  readonly symmetries: BinarySpan;
  /** Whether it holds a word, which anticommutes with the generator at the vertex `neighbour`. */
  has(vector: bigint, neighbour: number): boolean;
  /** How many of its words a linear map takes to zero. All words that it takes to zero must commute. */
  countKernel(map: (vector: bigint) => bigint): bigint;
  /**
   * Some of its words, which show each pair of values that a linear map and a quadratic form take on it; undefined if
   * that takes more than `maxCount`. The form must obey the same law as the parity of a word's Ys.
   */
  representatives(
    map: (vector: bigint) => bigint,
    phase: (vector: bigint) => bigint,
    maxCount: number,
  ): bigint[] | undefined;
}

/** A product of generators, with the generators that it anticommutes with. */
interface Product {
  readonly vector: bigint;
  readonly neighbours: bigint;
}

/** An algebra that words span. */
export class WordAlgebra {
  /** The words that commute with all others. */
  readonly center: PauliWord[] = [];
  readonly orbits: Orbit[] = [];
  private readonly graph: AnticommutationGraph;
  private readonly orbitAt: Orbit[] = [];

  constructor(generators: readonly PauliWord[], qubits: number, progress?: ReportProgress) {
    this.graph = new AnticommutationGraph(generators, qubits);
    const onVertex = (done: number): void => progress?.({ stage: 'Classifying', done, total: generators.length });
    for (const part of this.graph.connectedParts()) {
      if (part.length === 1) {
        this.center.push(generators[part[0].vertex]);
        continue;
      }
      const orbit = bilinearOrbit(this.graph, part, onVertex) ?? quadricOrbit(this.graph, part, onVertex);
      this.orbits.push(orbit);
      for (const { vertex } of part) this.orbitAt[vertex] = orbit;
    }
  }

  /** The orbit that holds a word; else whether the word commutes with the whole algebra. */
  placeOf(word: PauliWord): Orbit | 'conserved' | 'outside' {
    const neighbours = this.graph.neighbours(word);
    if (neighbours === 0n) return 'conserved';
    const neighbour = lowestPosition(neighbours);
    const orbit = this.orbitAt[neighbour];
    return orbit?.has(symplecticVector(word, this.graph.qubits), neighbour) ? orbit : 'outside';
  }
}

function productAt(graph: AnticommutationGraph, vertex: number): Product {
  const word = graph.words[vertex];
  return { vector: symplecticVector(word, graph.qubits), neighbours: graph.neighbours(word) };
}

/**
 * The orbit of a line graph, or undefined for another graph. It writes each generator as a symmetry times g_a g_b,
 * for Majorana operators g that it adds as needed.
 * Mode a is held as the word g_0 g_a. A generator shares exactly one mode with its parent.
 */
function bilinearOrbit(
  graph: AnticommutationGraph,
  part: readonly TreeVertex[],
  onVertex: (done: number) => void,
): Orbit | undefined {
  const modes = [{ vector: 0n, neighbours: 0n, usedBy: 0n }];
  const modeByNeighbours = new BitSetMap<number>();
  modeByNeighbours.set(0n, 0);
  const symmetries = new BinarySpan();
  const ends: number[][] = [];
  let earlier = 0n;
  for (const { vertex, parent } of part) {
    onVertex(ends.length);
    const { vector, neighbours } = productAt(graph, vertex);
    const candidates = ends[parent] ?? [0];
    const others = candidates.map((mode) => modeByNeighbours.get(neighbours ^ modes[mode].neighbours));
    const known = others.findIndex((mode) => mode !== undefined);
    const from = candidates[known] ?? candidates.find((mode) => (neighbours & earlier) === modes[mode].usedBy);
    if (from === undefined) return undefined;
    const to = others[known] ?? modes.length;
    if (to === modes.length) {
      modes.push({ vector: vector ^ modes[from].vector, neighbours: neighbours ^ modes[from].neighbours, usedBy: 0n });
      modeByNeighbours.set(modes[to].neighbours, to);
    }
    symmetries.add(vector ^ modes[from].vector ^ modes[to].vector);
    ends.push([from, to]);
    const own = bit(vertex);
    for (const mode of [from, to]) modes[mode].usedBy |= own;
    earlier |= own;
  }
  const reduced = modes.map(({ vector }) => symmetries.reduce(vector));
  const isMode = new BitSetMap<true>();
  for (const vector of reduced) isMode.set(vector, true);
  const endsAt = new Map(part.map(({ vertex }, at) => [vertex, ends[at]]));
  return {
    ideal: { family: 'so', n: BigInt(modes.length), copies: symmetries.size },
    symmetries,
    has(vector, neighbour) {
      // Bilinears anticommute if they share one mode, so only the neighbour's two need be tried.
      const rest = symmetries.reduce(vector);
      const shared = endsAt.get(neighbour) ?? [];
      return rest !== 0n && shared.some((mode) => isMode.get(rest ^ reduced[mode]));
    },
    countKernel(map) {
      const images = new BinarySpan(symmetries.basis.map(map));
      const counts = new BitSetMap<bigint>();
      let pairs = 0n;
      for (const mode of reduced) {
        const image = images.reduce(map(mode));
        const count = counts.get(image) ?? 0n;
        pairs += count;
        counts.set(image, count + 1n);
      }
      return (pairs * symmetries.size) / images.size;
    },
    representatives(_map, _phase, maxCount) {
      if (choose(modes.length, 2) * Number(symmetries.size) > maxCount) return undefined;
      const shifts = sumsOf(symmetries.basis);
      return reduced.flatMap((a, at) => reduced.slice(at + 1).flatMap((b) => shifts.map((shift) => a ^ b ^ shift)));
    },
  };
}

/**
 * The orbit of any other graph: the words on which a quadratic form Q is 1.
 * Q is 1 on the generators, and Q(u + v) = Q(u) + Q(v) + <u, v>. The parity of a word's Ys obeys the same
 * law, so the difference is linear, and is carried as one more bit. A generator that is a product of others, but
 * has another Q than that product, then simply enlarges the span.
 */
function quadricOrbit(
  graph: AnticommutationGraph,
  part: readonly TreeVertex[],
  onVertex: (done: number) => void,
): Orbit {
  const parityOfYs = (vector: bigint): bigint => BigInt(hasOddYs(wordOfVector(vector, graph.qubits)));
  const lift = (vector: bigint): bigint => (vector << 1n) | (1n ^ parityOfYs(vector));
  const form = (lifted: bigint): bigint => (lifted & 1n) ^ parityOfYs(lifted >> 1n);

  const span = new BinarySpan();
  const independent = part.filter(({ vertex }, done) => {
    onVertex(done);
    return span.add(lift(symplecticVector(graph.words[vertex], graph.qubits)));
  });
  const products = independent.map(({ vertex }) => ({ vertex, ...productAt(graph, vertex) }));
  const { pairs, radical } = symplecticBasis(
    products.map((each) => ({ ...each, vector: lift(each.vector) })),
    onVertex,
  );
  const arf = pairs.reduce((sum, [a, b]) => sum ^ (form(a) & form(b)), 0n);
  const symmetries = new BinarySpan(radical.kernel(form).basis.map((lifted) => lifted >> 1n));
  const family = symmetries.size < radical.size ? 'su' : arf === 0n ? 'so' : 'sp';
  return {
    ideal: { family, n: bit(pairs.length - Number(family === 'sp')), copies: symmetries.size },
    symmetries,
    has: (vector) => span.reduce(lift(vector)) === 0n && radical.reduce(lift(vector)) !== 0n,
    countKernel(map) {
      // Among commuting words Q is linear, and so is 1 on half of them or on none.
      const [all, central] = [span, radical]
        .map((space) => space.kernel((lifted) => map(lifted >> 1n)))
        .map(({ basis, size }) => (basis.some((lifted) => form(lifted) === 1n) ? size / 2n : 0n));
      return all - central;
    },
    representatives(map, phase, maxCount) {
      // Q + phase is linear, so where Q is 1 both values are the same throughout a coset of this kernel.
      const kernel = span.kernel((lifted) => (map(lifted >> 1n) << 1n) | (form(lifted) ^ phase(lifted >> 1n)));
      if (2 ** (span.rank - kernel.rank) > maxCount) return undefined;
      const grown = new BinarySpan(kernel.basis);
      const steps = [0n, ...kernel.basis];
      return sumsOf(span.basis.filter((lifted) => grown.add(lifted))).flatMap((coset) => {
        // Q is affine on a coset, so the words on which it is 1 are spanned by one of them and its neighbours.
        const first = steps.find((step) => form(coset ^ step) === 1n);
        if (first === undefined) return [];
        const isMember = (step: bigint): boolean => form(coset ^ step) === 1n && radical.reduce(coset ^ step) !== 0n;
        const found = isMember(first) ? first : steps.flatMap((a) => steps.map((b) => a ^ b)).find(isMember);
        return found === undefined ? [] : (coset ^ found) >> 1n;
      });
    },
  };
}

/** The sums of all subsets of the vectors. */
function sumsOf(vectors: readonly bigint[]): bigint[] {
  return vectors.reduce((sums, vector) => sums.flatMap((sum) => [sum, sum ^ vector]), [0n]);
}

/** Anticommuting pairs that commute with each other, and the rest, which commutes with everything. */
function symplecticBasis(
  generators: { vertex: number; vector: bigint; neighbours: bigint }[],
  onVertex: (done: number) => void,
): {
  pairs: [bigint, bigint][];
  radical: BinarySpan;
} {
  const pairs: [bigint, bigint][] = [];
  const radical = new BinarySpan();
  for (let a = generators.pop(); a; a = generators.pop()) {
    onVertex(2 * pairs.length + radical.rank);
    const partner = generators.findLastIndex(({ neighbours }) => hasBit(neighbours, a.vertex));
    if (partner === -1) {
      radical.add(a.vector);
      continue;
    }
    const [b] = generators.splice(partner, 1);
    pairs.push([a.vector, b.vector]);
    for (const other of generators) {
      const factors = [hasBit(b.neighbours, other.vertex) && a, hasBit(a.neighbours, other.vertex) && b];
      for (const factor of factors.filter((each) => each !== false)) {
        other.vector ^= factor.vector;
        other.neighbours ^= factor.neighbours;
      }
    }
  }
  return { pairs, radical };
}
