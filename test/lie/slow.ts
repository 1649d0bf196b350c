// Slow twins on dense strings and whole numbers, which share no code with src/lie.
import fc from 'fast-check';
import { algebraOf } from '../../src/lie/algebra.js';
import { parseSentences } from '../../src/pauli/parse.js';

export const UNLIMITED = { dimension: Number.POSITIVE_INFINITY, work: Number.POSITIVE_INFINITY };

export function algebraFrom(texts, limits = {}) {
  const generators = parseSentences(texts);
  return algebraOf(generators, generators[0].qubits, { ...UNLIMITED, ...limits });
}

/** [ia, ib] = factor i word. */
export function bracketOfWords(a, b) {
  let [word, power] = ['', 0];
  for (let i = 0; i < a.length; i++) {
    const [p, q] = ['IXYZ'.indexOf(a[i]), 'IXYZ'.indexOf(b[i])];
    word += 'IXYZ'[p ^ q];
    if (p && q && p !== q) power += (q - p + 3) % 3 === 1 ? 1 : 3;
  }
  return { word, factor: [0, -2, 0, 2][power % 4] };
}

export function slowWordClosure(generators) {
  const words = new Set<string>(generators);
  for (const known of words) {
    for (const generator of generators) {
      const { word, factor } = bracketOfWords(generator, known);
      if (factor) words.add(word);
    }
  }
  return words;
}

/** Elements are lists of [coefficient, word], with coefficients of the given type. */
export function slowBracket(left, right, cast: (factor: number) => number | bigint = Number) {
  const sum = new Map();
  for (const [x, a] of left) {
    for (const [y, b] of right) {
      const { word, factor } = bracketOfWords(a, b);
      if (factor) sum.set(word, (sum.get(word) ?? cast(0)) + (cast(factor) as number) * x * y);
    }
  }
  return [...sum].flatMap(([word, coefficient]) => (coefficient ? [[coefficient, word]] : []));
}

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** Fraction-free elimination on lists of [bigint, key]. */
function wholeSpan() {
  const rows: [string, Map<string, bigint>][] = [];
  return {
    rows,
    add(element) {
      let rest = new Map<string, bigint>(element.map(([coefficient, word]) => [word, coefficient]));
      for (const [pivot, row] of rows) {
        const factor = rest.get(pivot);
        if (!factor) continue;
        const keys = [...new Set([...rest.keys(), ...row.keys()])];
        const values = keys.map((key) => (rest.get(key) ?? 0n) * row.get(pivot) - factor * (row.get(key) ?? 0n));
        const divisor = values.reduce(gcd, 0n);
        rest = new Map(keys.flatMap((key, i) => (values[i] ? [[key, values[i] / divisor]] : [])));
      }
      if (rest.size > 0) rows.push([[...rest.keys()][0], rest]);
      return rest.size > 0;
    },
  };
}

/** The dimensions of the algebra and of its centre, for generators with whole coefficients. */
export function slowDimensions(generators) {
  const [span, derived] = [wholeSpan(), wholeSpan()];
  const whole = generators.map((element) => element.map(([coefficient, word]) => [BigInt(coefficient), word]));
  const basis = whole.filter(span.add);
  for (const element of basis) {
    for (const generator of whole) {
      const bracket = slowBracket(generator, element, BigInt);
      derived.add(bracket);
      if (span.add(bracket)) basis.push(bracket);
    }
  }
  return { dimension: basis.length, center: basis.length - derived.rows.length };
}

export const textOf = (element) => element.map(([coefficient, word]) => `${coefficient} ${word}`).join(' + ');

export const words = (qubits, letters = 'IXYZ') =>
  fc.string({ unit: fc.constantFrom(...letters), minLength: qubits, maxLength: qubits });

export const elements = (qubits, coefficients = [1, 1, -1, 2, 3], maxLength = 3) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...coefficients), words(qubits)), {
    minLength: 1,
    maxLength,
    selector: ([, word]) => word,
  });

/** One text for each bond of an open chain, with i and j in the pattern standing for its ends. */
export const bonds = (pattern, sites) =>
  Array.from({ length: sites - 1 }, (_, i) => pattern.replaceAll('i', i).replaceAll('j', i + 1));

export const fields = (letter, sites) => Array.from({ length: sites }, (_, i) => `${letter}${i}`);
