// From integrals to Pauli words by way of Majorana operators g and g', with a = (g + i g') / 2.
// With B_pq = i g_p g'_q (Koridon et al., Phys. Rev. Research 3, 033127),
//   H = c + 1/2 sum of f_pq B_pq + 1/4 sum over p < r, q < s of [(pq|rs) - (ps|rq)] B_pq B_rs     for each spin
//         + 1/4 sum of (pq|rs) B_pq,alpha B_rs,beta.
// Every product there is a different word, so nothing has to be collected or cancelled.
import { type Integrals, SPINS } from '../chemistry/electronic-structure.js';
import { InputError } from '../errors.js';
import { range } from '../linalg/vectors.js';
import type { PauliSentence, PauliTerm } from '../pauli/sentence.js';
import { IDENTITY, multiplyWords } from '../pauli/word.js';
import { formatCount } from '../text/format.js';
import { createEncoding, encodeSentence, isTapered } from './encoding.js';
import { majoranasOf } from './fermions.js';
import type { Encoding, SignedWord, Spin } from './hamiltonian.js';

/** Terms below this many hartree are dropped. */
const TERM_CUTOFF = 1e-10;

const MAX_TERMS = 4_000_000;

/** A pair of orbitals of one spin is numbered spin n^2 + p n + q. */
const NO_PAIR = -1;

/** Receives the coefficient of B_left B_right. */
type Visit = (coefficient: number, left: number, right: number) => void;

export function integralSentence(integrals: Integrals, encoding: Encoding): PauliSentence {
  const { orbitals, spinOrder, qubits } = encoding;
  if (isTapered(encoding)) {
    const onModes = integralSentence(integrals, createEncoding({ orbitals, spinOrder }));
    return encodeSentence(onModes, encoding, TERM_CUTOFF);
  }
  if (1.5 * orbitals ** 4 > MAX_TERMS) refuseTooMany(integrals);
  const pairs = SPINS.flatMap((spin) => range(orbitals ** 2).map((pair) => pairWord(encoding, spin, pair)));
  const one: SignedWord = { sign: 1, word: IDENTITY };
  const terms: PauliTerm[] = [];
  visitTerms(integrals, (coefficient, left, right) => {
    const a = left === NO_PAIR ? one : pairs[left];
    const b = right === NO_PAIR ? one : pairs[right];
    const { word, power } = multiplyWords(a.word, b.word);
    terms.push({ coefficient: (1 - power) * a.sign * b.sign * coefficient, word });
  });
  return { qubits, terms };
}

/** Before any tapering: the number of terms, the identity's coefficient and the sum of the others' sizes. No word is made. */
export function termTotals(integrals: Integrals): { terms: number; constant: number; oneNorm: number } {
  const totals = { terms: 0, constant: 0, oneNorm: 0 };
  visitTerms(integrals, (coefficient, left) => {
    totals.terms++;
    if (left === NO_PAIR) totals.constant = coefficient;
    else totals.oneNorm += Math.abs(coefficient);
  });
  return totals;
}

export const countTerms = (integrals: Integrals): number => termTotals(integrals).terms;

function refuseTooMany(integrals: Integrals): void {
  const count = countTerms(integrals);
  if (count <= MAX_TERMS) return;
  throw new InputError(
    `${integrals.orbitals} orbitals give ${formatCount(count)} Pauli terms, more than the limit of ` +
      `${formatCount(MAX_TERMS)}; choose an active space of at most ${Math.floor((MAX_TERMS / 1.5) ** 0.25)} orbitals`,
  );
}

function pairWord(encoding: Encoding, spin: Spin, pair: number): SignedWord {
  const { orbitals, mode } = encoding;
  const [first] = majoranasOf(mode(Math.floor(pair / orbitals), spin));
  const [, second] = majoranasOf(mode(pair % orbitals, spin));
  const { word, power } = multiplyWords(first, second);
  const encoded = encoding.toQubits(word) as SignedWord;
  return power === 3 ? encoded : { sign: encoded.sign === 1 ? -1 : 1, word: encoded.word };
}

function visitTerms(integrals: Integrals, visit: Visit): void {
  const { orbitals: n, mixed } = integrals;
  const pairs = n * n;
  const constant = constantTerm(integrals);
  if (Math.abs(constant) >= TERM_CUTOFF) visit(constant, NO_PAIR, NO_PAIR);
  SPINS.forEach((spin, index) => {
    meanField(integrals, spin).forEach((value, pair) => {
      if (Math.abs(value) >= 2 * TERM_CUTOFF) visit(value / 2, index * pairs + pair, NO_PAIR);
    });
  });
  visitSameSpin(integrals.alpha.twoBody, n, 0, visit);
  visitSameSpin(integrals.beta.twoBody, n, pairs, visit);
  for (let at = 0; at < mixed.length; at++) {
    if (Math.abs(mixed[at]) >= 4 * TERM_CUTOFF) visit(mixed[at] / 4, Math.floor(at / pairs), pairs + (at % pairs));
  }
}

function visitSameSpin(twoBody: Float64Array, n: number, firstPair: number, visit: Visit): void {
  for (let p = 0; p < n; p++) {
    for (let q = 0; q < n; q++) {
      for (let r = p + 1; r < n; r++) {
        for (let s = q + 1; s < n; s++) {
          const value = twoBody[((p * n + q) * n + r) * n + s] - twoBody[((p * n + s) * n + r) * n + q];
          if (Math.abs(value) >= 4 * TERM_CUTOFF) visit(value / 4, firstPair + p * n + q, firstPair + r * n + s);
        }
      }
    }
  }
}

/** f_pq, the Fock matrix of half-filled orbitals. */
function meanField(integrals: Integrals, spin: Spin): Float64Array {
  const { orbitals: n, mixed } = integrals;
  const { oneBody, twoBody } = integrals[spin];
  return oneBody.map((value, pq) => {
    const [p, q] = [Math.floor(pq / n), pq % n];
    let field = 0;
    for (let r = 0; r < n; r++) {
      const rr = r * n + r;
      field += twoBody[pq * n * n + rr] - twoBody[((p * n + r) * n + r) * n + q];
      field += spin === 'alpha' ? mixed[pq * n * n + rr] : mixed[rr * n * n + pq];
    }
    return value + field / 2;
  });
}

/** c, the energy of half-filled orbitals. */
function constantTerm({ orbitals: n, constant, alpha, beta, mixed }: Integrals): number {
  let energy = 0;
  for (let p = 0; p < n; p++) {
    energy += (alpha.oneBody[p * n + p] + beta.oneBody[p * n + p]) / 2;
    for (let r = 0; r < n; r++) {
      const [coulomb, exchange] = [((p * n + p) * n + r) * n + r, ((p * n + r) * n + r) * n + p];
      for (const { twoBody } of [alpha, beta]) energy += (twoBody[coulomb] - twoBody[exchange]) / 8;
      energy += mixed[coulomb] / 4;
    }
  }
  return constant + energy;
}
