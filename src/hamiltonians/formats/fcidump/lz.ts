// Orbitals of good Lz, which go as exp(i m phi). Their integrals are real, but (pq|rs) is not (qp|rs).
import { type Integrals, restrictedIntegrals } from '../../../chemistry/electronic-structure.js';
import { Matrix, transformTensor } from '../../../chemistry/matrix.js';
import { range } from '../../../linalg/vectors.js';

/** What rounding in the file may leave of an integral that symmetry forbids. */
const ROUNDING = 1e-6;

/**
 * The same Hamiltonian over real orbitals, or undefined if none are found. The k-th orbital of m and the k-th of -m are
 * taken for each other's conjugates, up to a sign, and become their cosine and sine parts. That is a unitary change of
 * orbitals in any case, so a wrong pairing shows as integrals that are not real, and never as a wrong spectrum.
 */
export function overRealOrbitals(integrals: Integrals, lz: readonly number[]): Integrals | undefined {
  const { orbitals: n, constant, alpha } = integrals;
  const withLz = (m: number): number[] => range(n).filter((p) => lz[p] === m);
  const partners = lz.map((m, p) => withLz(-m).at(withLz(m).indexOf(p)) ?? -1);
  if (partners.includes(-1)) return undefined;

  // With p* = sign p', and a fixed orbital o whose sign is 1, (p o|p' o') is sign times the exchange integral (p o|o p).
  const o = Math.max(0, lz.indexOf(0));
  const signOf = (p: number): number =>
    Math.sign(alpha.twoBody[((p * n + o) * n + partners[p]) * n + partners[o]]) || 1;
  const rotation = Matrix.build(n, n, (a, p) => {
    if (lz[a] === 0) return Number(p === a);
    if (p !== a && p !== partners[a]) return 0;
    return Math.SQRT1_2 * (lz[p] > 0 ? 1 : Math.sign(lz[a]) * signOf(partners[p]));
  });
  const isSine = lz.map((m) => Number(m < 0));
  const [oneBody, twoBody] = [
    withSinePhases(transformTensor(alpha.oneBody, [rotation, rotation]), isSine),
    withSinePhases(transformTensor(alpha.twoBody, [rotation, rotation, rotation, rotation]), isSine),
  ];
  return oneBody && twoBody && restrictedIntegrals(n, constant, { oneBody, twoBody });
}

/**
 * A sine orbital is -i times a real mixture, so an integral gains i for each sine among its conjugated orbitals, the
 * first and third, and -i for each among the others. Undefined unless all come out real and symmetric.
 */
function withSinePhases(tensor: Float64Array, isSine: readonly number[]): Float64Array | undefined {
  const n = isSine.length;
  const powers = range(n * n).map((pq) => isSine[Math.floor(pq / n)] - isSine[pq % n]);
  const swapped = range(n * n).map((pq) => (pq % n) * n + Math.floor(pq / n));
  const powerAt = (at: number): number => powers[Math.floor(at / (n * n))] + powers[at % (n * n)];
  const realAt = (at: number): number => (powerAt(at) === 0 ? tensor[at] : powerAt(at) % 2 === 0 ? -tensor[at] : 0);

  const result = new Float64Array(tensor.length);
  for (let at = 0; at < tensor.length; at++) {
    const [left, right] = [Math.floor(at / (n * n)), at % (n * n)];
    const [value, twin] = [realAt(at), realAt(left * n * n + swapped[right])];
    if (Math.abs(tensor[at]) - Math.abs(value) > ROUNDING || Math.abs(value - twin) > ROUNDING) return undefined;
    result[at] = (value + twin) / 2;
  }
  return result;
}
