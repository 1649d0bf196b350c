// Collects products of fermionic ladder operators, and gives their sum under Jordan-Wigner.
import { quote } from '../../../catalog.js';
import { locating } from '../../../errors.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { largestMagnitude } from '../../../linalg/vectors.js';
import type { Register } from '../../../pauli/register.js';
import { TermSum } from '../../../pauli/sentence.js';
import { indexedText } from '../../../pauli/word.js';
import { counted, formatCount } from '../../../text/format.js';
import { failAt, type Source } from '../../../text/source.js';
import { checkModeCount } from '../../encoding.js';
import { addLadders, type Ladder } from '../../fermions.js';
import type { Content } from '../format.js';

/** A product of k ladder operators is 2^k words. */
const MAX_EXPANDED_WORDS = 2 ** 25;
const MAX_LADDERS = 16;

/** OpenFermion leaves terms below this out of its print-outs, and with them some conjugates. */
const PRINT_CUTOFF = 1e-8;
const CANCELLED = 1e-15;

/** How a tool spells the two operators of a mode. The one group of each pattern is the mode. */
export interface LadderSpelling {
  readonly create: RegExp;
  readonly annihilate: RegExp;
  readonly example: string;
}

/** OpenFermion's and XACC's spelling. */
export const CARETS: LadderSpelling = { create: /^(\d+)\^$/, annihilate: /^(\d+)$/, example: '3 or 3^' };

export class LadderSum {
  private readonly sum = new TermSum();
  private declared?: number;
  private modes = 1;
  private words = 0;

  constructor(
    private readonly source: Source,
    { qubits, labels }: Register,
  ) {
    this.declared = qubits ?? labels?.length;
  }

  /** Takes the number of modes that the file states, unless the config has given one. */
  stateModes(modes: number, offset: number): void {
    if (modes === 0) failAt(this.source, offset, 'an operator needs at least one mode');
    this.checkMode(modes - 1, offset);
    this.declared ??= modes;
  }

  /** Adds a multiple of the product that is written at `offset`. */
  addText(text: string, offset: number, spelling: LadderSpelling, coefficient: Complex): void {
    const ladders = Array.from(text.matchAll(/\S+/g), ({ 0: factor, index }) => {
      const created = spelling.create.exec(factor);
      const [, mode] =
        created ??
        spelling.annihilate.exec(factor) ??
        failAt(
          this.source,
          offset + index,
          `expected a ladder operator such as ${spelling.example}, but found ${quote(factor)}`,
        );
      return { mode: Number(mode), creates: created !== null };
    });
    this.add(ladders, offset, coefficient);
  }

  add(ladders: readonly Ladder[], offset: number, coefficient: Complex): void {
    if (ladders.length > MAX_LADDERS)
      failAt(this.source, offset, `this term is past the limit of ${MAX_LADDERS} ladder operators`);
    this.words += 2 ** ladders.length;
    if (this.words > MAX_EXPANDED_WORDS)
      failAt(
        this.source,
        offset,
        `the terms multiply out to more than the limit of ${formatCount(MAX_EXPANDED_WORDS)} Pauli words`,
      );
    for (const { mode } of ladders) if (mode >= this.modes) this.checkMode(mode, offset);
    addLadders(this.sum, ladders, coefficient);
  }

  /** The sum, which must be Hermitian. */
  content(): Content & { kind: 'modes' } {
    const { source } = this;
    const { terms } = this.sum;
    if (terms.length === 0) failAt(source, 0, 'the operator has no terms');
    const scale = largestMagnitude(terms.map(({ re, im }) => Math.hypot(re, im)));
    if (!Number.isFinite(scale)) failAt(source, 0, 'the coefficients add up to more than a finite number');
    const stray = terms.find(({ im }) => Math.abs(im) > PRINT_CUTOFF * Math.min(1, scale));
    if (stray) {
      const evidence = `under Jordan-Wigner ${indexedText(stray.word)} has the imaginary coefficient ${stray.im}`;
      failAt(source, 0, `the operator is not Hermitian: ${evidence}; each term needs its conjugate`);
    }
    const kept = terms
      .filter(({ re }) => Math.abs(re) > CANCELLED * scale)
      .map(({ re, word }) => ({ coefficient: re, word }));
    return { kind: 'modes', sentence: { qubits: this.declared ?? this.modes, terms: kept } };
  }

  private checkMode(mode: number, offset: number): void {
    const { source, declared } = this;
    if (declared !== undefined && mode >= declared)
      failAt(
        source,
        offset,
        `mode ${mode} is out of range: with ${counted(declared, 'mode')} the last is ${declared - 1}`,
      );
    locating(
      () => source.locate(offset),
      () => checkModeCount(mode + 1),
    );
    this.modes = Math.max(this.modes, mode + 1);
  }
}
