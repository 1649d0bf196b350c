// Any Pauli sentence as a sum of products. On a space many words act alike, such as XZX and YZY; once they are merged,
// a two-body sentence has as many products as its integrals would.
import { SPINS } from '../../chemistry/electronic-structure.js';
import type { Spin } from '../../hamiltonians/hamiltonian.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { paritySign32, popcount32 } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { Space, SpinMasks } from './space.js';
import type { SplitSum, StringTerm } from './split-sum.js';
import type { Translator } from './translator.js';

/** Takes a determinant d to coefficient (-1)^|z & d| times d XOR flips, and times i if `imaginary`. */
export interface SplitTerm {
  readonly flips: SpinMasks;
  readonly z: SpinMasks;
  readonly coefficient: number;
  readonly imaginary: boolean;
}

export function splitTerms({ terms }: PauliSentence, translator: Translator): SplitTerm[] {
  return terms.map(({ coefficient, word }) => {
    const { flips, z, power } = translator.word(word);
    return { flips, z, coefficient: power & 2 ? -coefficient : coefficient, imaginary: (power & 1) === 1 };
  });
}

/** Rewrites terms, by the space's constant parities, so that those that act alike look alike. */
class Simplifier {
  private readonly rules: { spin: Spin; pivot: number; modes: SpinMasks }[] = [];

  /** Zs are cleared from the spin `first` where there is a choice. */
  constructor(
    private readonly space: Space,
    first: Spin,
  ) {
    const all = 2 ** space.orbitals - 1;
    const second = first === 'alpha' ? 'beta' : 'alpha';
    for (const symmetry of [...space.symmetries, { alpha: all, beta: 0 }, { alpha: 0, beta: all }]) {
      const modes = this.reduced(symmetry);
      const spin = modes[first] ? first : second;
      if (modes[spin]) this.rules.push({ spin, pivot: modes[spin] & -modes[spin], modes });
    }
  }

  simplify(term: SplitTerm): SplitTerm {
    const z = this.reduced(term.z);
    const { alpha, beta } = this.space.member;
    const sign = paritySign32(((z.alpha ^ term.z.alpha) & alpha) ^ ((z.beta ^ term.z.beta) & beta));
    return { ...term, z, coefficient: sign * term.coefficient };
  }

  private reduced(z: SpinMasks): SpinMasks {
    let rest = z;
    for (const { spin, pivot, modes } of this.rules) {
      if (rest[spin] & pivot) rest = { alpha: rest.alpha ^ modes.alpha, beta: rest.beta ^ modes.beta };
    }
    return rest;
  }
}

/** Coefficients by the flips and then the Zs of one spin. */
class TermSum {
  private readonly byFlips = new Map<number, Map<number, number>>();

  add(flips: number, z: number, coefficient: number): void {
    const byZ = this.byFlips.get(flips) ?? new Map<number, number>();
    this.byFlips.set(flips, byZ.set(z, (byZ.get(z) ?? 0) + coefficient));
  }

  get terms(): StringTerm[] {
    return [...this.byFlips].flatMap(([flips, byZ]) =>
      [...byZ].map(([z, coefficient]) => ({ flips, z, filled: 0, coefficient })),
    );
  }
}

/** The sum of terms that are all real, or all imaginary and then less their factor i. */
export function sentenceSum(terms: readonly SplitTerm[], space: Space): SplitSum {
  const [clearAlpha, clearBeta] = SPINS.map((spin) => new Simplifier(space, spin));
  const alphaAlone = new TermSum();
  const products = new Map<string, { alpha: StringTerm; beta: TermSum }>();
  for (const term of terms) {
    const alone = term.flips.beta === 0 ? clearBeta.simplify(term) : undefined;
    if (alone?.z.beta === 0) {
      alphaAlone.add(alone.flips.alpha, alone.z.alpha, alone.coefficient);
      continue;
    }
    // Half of the flipped orbitals are filled, so Zs on all of them are a constant too.
    const { flips } = term;
    const twin = {
      ...term,
      z: { alpha: term.z.alpha ^ flips.alpha, beta: term.z.beta },
      coefficient: popcount32(flips.alpha) & 2 ? -term.coefficient : term.coefficient,
    };
    const [one, other] = [clearAlpha.simplify(term), clearAlpha.simplify(twin)];
    const { z, coefficient } = one.z.alpha <= other.z.alpha ? one : other;
    const key = `${flips.alpha} ${z.alpha}`;
    const alpha = { flips: flips.alpha, z: z.alpha, filled: 0, coefficient: 1 };
    const product = products.get(key) ?? { alpha, beta: new TermSum() };
    products.set(key, product);
    product.beta.add(flips.beta, z.beta, coefficient);
  }
  return {
    alpha: alphaAlone.terms,
    products: [...products.values()].map(({ alpha, beta }) => ({ alpha, beta: beta.terms })),
  };
}

/**
 * How strongly the terms lead out of the space, next to the largest that flips anything. Flipping a spin's orbitals
 * changes its count by the sum of their Zs, so the terms times that sum must cancel; terms that break a symmetry must
 * cancel as they are.
 */
export function leakOf(terms: readonly SplitTerm[], space: Space): number {
  const simplifier = new Simplifier(space, 'alpha');
  const moving = terms.filter(({ flips }) => flips.alpha !== 0 || flips.beta !== 0);
  const leaks = new Map<string, number>();
  const leak = (kind: string, term: SplitTerm): void => {
    const { flips, z, coefficient, imaginary } = simplifier.simplify(term);
    const key = `${kind} ${flips.alpha} ${flips.beta} ${z.alpha} ${z.beta} ${imaginary}`;
    leaks.set(key, (leaks.get(key) ?? 0) + coefficient);
  };
  for (const term of moving) {
    const { flips, z } = term;
    if (space.irrepOf('alpha', flips.alpha) !== space.irrepOf('beta', flips.beta)) leak('symmetry', term);
    for (const spin of SPINS) {
      for (let rest = flips[spin]; rest !== 0; rest &= rest - 1)
        leak(spin, { ...term, z: { ...z, [spin]: z[spin] ^ (rest & -rest) } });
    }
  }
  const scale = largestMagnitude(moving.map(({ coefficient }) => coefficient));
  return scale && largestMagnitude([...leaks.values()]) / scale;
}
