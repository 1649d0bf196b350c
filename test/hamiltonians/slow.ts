// Slow twins: operators as dense matrices, built straight from their definitions. Bit q of an index is qubit q.
import type { Integrals } from '../../src/chemistry/electronic-structure.js';
import type { Encoding } from '../../src/hamiltonians/hamiltonian.js';
import { range } from '../../src/linalg/vectors.js';
import type { PauliSentence } from '../../src/pauli/sentence.js';
import { letterAt } from '../../src/pauli/word.js';
import { Random } from '../../src/random.js';

/** <row|sentence|column> as [re, im]. */
export function element({ qubits, terms }: PauliSentence, row: bigint, column: bigint): [number, number] {
  const total: [number, number] = [0, 0];
  for (const { coefficient, word } of terms.filter(({ word }) => (column ^ word.x) === row)) {
    let [re, im] = [coefficient, 0];
    for (const qubit of range(qubits)) {
      const sign = (column >> BigInt(qubit)) & 1n ? -1 : 1;
      if (letterAt(word, qubit) === 'Z') [re, im] = [sign * re, sign * im];
      if (letterAt(word, qubit) === 'Y') [re, im] = [-sign * im, sign * re];
    }
    total[0] += re;
    total[1] += im;
  }
  return total;
}

/** Random integrals with the eightfold symmetry. Orbitals of different `irreps` (added by XOR) do not mix. */
export function randomIntegrals(seed: number, irreps: number[], restricted = true): Integrals {
  const random = new Random(seed);
  const n = irreps.length;
  const pairs = range(n * n).map((pq) => [Math.floor(pq / n), pq % n]);
  const irrep = ([p, q]: number[]) => irreps[p] ^ irreps[q];
  const table = () => {
    const values = new Map<string, number>();
    return (key: string) => values.set(key, values.get(key) ?? random.uniform(-1, 1)).get(key) as number;
  };
  const twoBody = (swaps: boolean) => {
    const value = table();
    const at = (a: number[], b: number[]) => {
      const keys = [a, b].map((pair) => String(pair.toSorted()));
      return irrep(a) === irrep(b) ? value(String(swaps ? keys.sort() : keys)) : 0;
    };
    return Float64Array.from(pairs.flatMap((a) => pairs.map((b) => at(a, b))));
  };
  const spin = () => {
    const value = table();
    const oneBody = Float64Array.from(pairs, (pair) => (irrep(pair) ? 0 : value(String(pair.toSorted()))));
    return { oneBody, twoBody: twoBody(true) };
  };
  const alpha = spin();
  return restricted
    ? { orbitals: n, constant: 0.7, alpha, beta: alpha, mixed: alpha.twoBody }
    : { orbitals: n, constant: 0.7, alpha, beta: spin(), mixed: twoBody(false) };
}

/** H times the determinant `occupation`, by applying each product of ladder operators to it. */
export function applyIntegrals(integrals: Integrals, { mode }: Encoding, occupation: number): Map<number, number> {
  const n = integrals.orbitals;
  const image = new Map([[occupation, integrals.constant]]);
  const add = (value: number, created: number[], removed: number[]) => {
    let state = occupation;
    for (const [at, m] of [...created, ...removed].reverse().entries()) {
      if (((state >> m) & 1) !== Number(at < removed.length)) return;
      for (const below of range(m)) if ((state >> below) & 1) value = -value;
      state ^= 1 << m;
    }
    image.set(state, (image.get(state) ?? 0) + value);
  };
  const pairs = range(n * n).map((pq) => [Math.floor(pq / n), pq % n, pq]);
  for (const a of ['alpha', 'beta'] as const) {
    for (const [p, q, pq] of pairs) {
      add(integrals[a].oneBody[pq], [mode(p, a)], [mode(q, a)]);
      for (const b of ['alpha', 'beta'] as const) {
        for (const [r, s, rs] of pairs) {
          const at = a === 'beta' && b === 'alpha' ? rs * n * n + pq : pq * n * n + rs;
          add(
            (a === b ? integrals[a].twoBody : integrals.mixed)[at] / 2,
            [mode(p, a), mode(r, b)],
            [mode(s, b), mode(q, a)],
          );
        }
      }
    }
  }
  return image;
}
