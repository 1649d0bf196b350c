import { commutator, type PauliSentence, type PauliTerm, TermSum } from '../../pauli/sentence.js';
import { isIdentity, keyOf } from '../../pauli/word.js';
import { maskOfTerms, type PauliRotation } from './pauli-circuit.js';

/** A generator for each word of an operator but the identity, which is only a global phase. */
export function wordGenerators({ qubits, terms }: PauliSentence): PauliSentence[] {
  return terms.flatMap(({ word }) => (isIdentity(word) ? [] : { qubits, terms: [{ coefficient: 1, word }] }));
}

/** A gate's generator, times the scale of a parameter in its angle. */
interface GateGenerator extends PauliSentence {
  readonly support: bigint;
}

/** Commuting gates of one parameter, which could all be moved next to each other. */
interface Block {
  readonly fixed: boolean;
  readonly pieces: GateGenerator[];
  readonly words: Set<string>;
}

function commutesWith(piece: GateGenerator, { pieces }: Block): boolean {
  return pieces.every((other) => (other.support & piece.support) === 0n || commutator(other, piece).terms.length === 0);
}

/**
 * The generators of a circuit's rotations, each once. Gates that share a parameter are summed where they commute with
 * each other and with all that lies between them. Fixed angles, other than those of Clifford gates, count as multiples
 * of one more parameter; but where words suffice for the real ones they stay words, which need no closure.
 */
export function circuitGenerators(rotations: readonly PauliRotation[], qubits: number): PauliSentence[] {
  const blocks: Block[] = [];
  const latest = new Map<string | undefined, number>();
  for (const { terms, angle } of rotations) {
    const support = maskOfTerms(terms);
    const words = terms.map(({ word }) => keyOf(word));
    const offset = angle.constant === 0 ? [] : [[undefined, angle.constant] as const];
    for (const [name, scale] of [...offset, ...angle.terms]) {
      const piece = { qubits, support, terms: scaled(terms, scale) };
      const at = latest.get(name);
      // A word that comes again begins the next layer, even where it could be moved back.
      const repeats = at !== undefined && at < blocks.length - 1 && words.some((word) => blocks[at].words.has(word));
      if (at === undefined || repeats || !blocks.slice(at).every((block) => commutesWith(piece, block))) {
        latest.set(name, blocks.push({ fixed: name === undefined, pieces: [], words: new Set() }) - 1);
      }
      const block = blocks[latest.get(name) as number];
      block.pieces.push(piece);
      for (const word of words) block.words.add(word);
    }
  }
  const wordsSuffice = blocks.every(({ fixed, words }) => fixed || words.size === 1);
  const generators = blocks.flatMap(({ fixed, pieces }) => {
    const sum = pieces.reduce((all, piece) => all.addSentence(piece), new TermSum()).sentence(qubits);
    return fixed && wordsSuffice ? wordGenerators(sum) : sum;
  });
  const textOf = ({ terms }: PauliSentence): string => terms.map((term) => [term.coefficient, keyOf(term.word)]).join();
  return [...new Map(generators.map((generator) => [textOf(generator), generator])).values()];
}

function scaled(terms: readonly PauliTerm[], scale: number): PauliTerm[] {
  return terms.map(({ word, coefficient }) => ({ word, coefficient: scale * coefficient }));
}
