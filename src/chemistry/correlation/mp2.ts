// Second-order Moller-Plesset theory. Each spin's Fock matrix is first made diagonal within its occupied and its empty
// orbitals, so the result holds for localised and natural orbitals too, and for ROHF it is the RMP2 of Knowles,
// Andrews, Amos, Handy and Pople (1991), singles included.
import { dot, range } from '../../linalg/vectors.js';
import { determinantEnergy, fockMatrix } from '../determinant.js';
import { type Determinant, type Integrals, isRestricted, repulsionOf, type Spin } from '../electronic-structure.js';
import { diagonalise, Matrix, transformTensor } from '../matrix.js';

export interface SpinOrbital {
  readonly orbital: number;
  readonly spin: Spin;
}

/** Amplitudes are of the first-order state, with i and j filled in the reference and a and b empty; else they are 0. */
export interface Mp2 {
  /** The total energy, the reference's included. */
  readonly energy: number;
  /** The amplitude of a+_a a_i. */
  single(i: SpinOrbital, a: SpinOrbital): number;
  /** The amplitude of a+_a a+_b a_j a_i. */
  double(i: SpinOrbital, j: SpinOrbital, a: SpinOrbital, b: SpinOrbital): number;
}

/** Excitations that cost less than this have no perturbation series, and are left out. */
const MIN_GAP = 1e-6;

/** One spin's filled or empty orbitals, with the rotation that makes the Fock matrix diagonal among them. */
interface SemicanonicalOrbitals {
  readonly orbitals: readonly number[];
  readonly energies: Float64Array;
  readonly rotation: Matrix;
}

interface SpinBlock {
  readonly spin: Spin;
  readonly fock: Matrix;
  readonly filled: SemicanonicalOrbitals;
  readonly empty: SemicanonicalOrbitals;
}

/** A perturbation and its amplitudes, indexed by (i, a) or (i, a, j, b). */
interface Response {
  readonly coupling: Float64Array;
  readonly amplitudes: Float64Array;
}

export function mp2({ integrals, reference }: { integrals: Integrals; reference: Determinant }): Mp2 {
  const closedShell = isRestricted(integrals) && String(reference.alpha) === String(reference.beta);
  const alpha = spinBlockOf(integrals, reference, 'alpha');
  const beta = closedShell ? alpha : spinBlockOf(integrals, reference, 'beta');
  const spinBlocks = { alpha, beta };
  const singles = { alpha: singlesOf(alpha), beta: singlesOf(beta) };
  const mixed = doublesOf(integrals, alpha, beta);
  const same = {
    alpha: closedShell ? mixed : doublesOf(integrals, alpha, alpha),
    beta: closedShell ? mixed : doublesOf(integrals, beta, beta),
  };

  const direct = ({ coupling, amplitudes }: Response): number => dot(coupling, amplitudes);
  const withinSpin = (spin: Spin): number =>
    direct(singles[spin]) + (direct(same[spin]) - exchangeEnergy(same[spin], spinBlocks[spin])) / 2;

  /** Where the excitation from i to a stands among those of its spin, or -1. */
  const place = (i: SpinOrbital, a: SpinOrbital): number => {
    const { filled, empty } = spinBlocks[i.spin];
    const [from, to] = [filled.orbitals.indexOf(i.orbital), empty.orbitals.indexOf(a.orbital)];
    return i.spin !== a.spin || from < 0 || to < 0 ? -1 : from * empty.orbitals.length + to;
  };
  const pairAmplitude = (i: SpinOrbital, a: SpinOrbital, j: SpinOrbital, b: SpinOrbital): number => {
    if (i.spin === 'beta' && j.spin === 'alpha') return pairAmplitude(j, b, i, a);
    const [first, second] = [place(i, a), place(j, b)];
    if (first < 0 || second < 0) return 0;
    return (i.spin === j.spin ? same[i.spin] : mixed).amplitudes[first * singles[j.spin].amplitudes.length + second];
  };

  return {
    energy: determinantEnergy(integrals, reference) + direct(mixed) + withinSpin('alpha') + withinSpin('beta'),
    single: (i, a) => singles[i.spin].amplitudes[place(i, a)] ?? 0,
    double: (i, j, a, b) => pairAmplitude(i, a, j, b) - pairAmplitude(i, b, j, a),
  };
}

function spinBlockOf(integrals: Integrals, reference: Determinant, spin: Spin): SpinBlock {
  const fock = fockMatrix(integrals, reference, spin);
  const spaceOf = (orbitals: readonly number[]): SemicanonicalOrbitals => {
    const { values, vectors } = diagonalise(fock.block(orbitals));
    return { orbitals, energies: values, rotation: vectors };
  };
  const empty = range(integrals.orbitals).filter((p) => !reference[spin].includes(p));
  return { spin, fock, filled: spaceOf(reference[spin]), empty: spaceOf(empty) };
}

function singlesOf(channel: SpinBlock): Response {
  const { fock, filled, empty } = channel;
  const coupling = overExcitations(channel, (i, a) => fock.get(filled.orbitals[i], empty.orbitals[a]));
  return respond(coupling, gapsOf(channel), [filled, empty]);
}

function doublesOf(integrals: Integrals, first: SpinBlock, second: SpinBlock): Response {
  const repulsion = repulsionOf(integrals, first.spin, second.spin);
  const [[i, a], [j, b]] = [first, second].map((channel) => [
    overExcitations(channel, (from) => channel.filled.orbitals[from]),
    overExcitations(channel, (_, to) => channel.empty.orbitals[to]),
  ]);
  const [left, right] = [gapsOf(first), gapsOf(second)];
  const coupling = Matrix.build(i.length, j.length, (x, y) => repulsion(i[x], a[x], j[y], b[y]));
  const gaps = Matrix.build(i.length, j.length, (x, y) => left[x] + right[y]);
  return respond(coupling.data, gaps.data, [first.filled, first.empty, second.filled, second.empty]);
}

function overExcitations({ filled, empty }: SpinBlock, value: (i: number, a: number) => number): Float64Array {
  return Matrix.build(filled.orbitals.length, empty.orbitals.length, value).data;
}

function gapsOf(channel: SpinBlock): Float64Array {
  return overExcitations(channel, (i, a) => channel.empty.energies[a] - channel.filled.energies[i]);
}

/** Amplitude = -coupling / gap in the rotated orbitals, and then rotated back. */
function respond(coupling: Float64Array, gaps: Float64Array, spaces: readonly SemicanonicalOrbitals[]): Response {
  const rotations = spaces.map(({ rotation }) => rotation);
  const inverses = rotations.map((rotation) => rotation.transposed());
  const rotated = transformTensor(coupling, rotations).map((value, at) =>
    Math.abs(gaps[at]) < MIN_GAP ? 0 : -value / gaps[at],
  );
  return { coupling, amplitudes: transformTensor(rotated, inverses) };
}

/** The sum of t_iajb (ib|ja). */
function exchangeEnergy({ coupling, amplitudes }: Response, { filled, empty }: SpinBlock): number {
  const [o, v] = [filled.orbitals.length, empty.orbitals.length];
  let sum = 0;
  for (let i = 0, at = 0; i < o; i++) {
    for (let a = 0; a < v; a++) {
      for (let j = 0; j < o; j++) {
        for (let b = 0; b < v; b++) sum += amplitudes[at++] * coupling[((i * v + b) * o + j) * v + a];
      }
    }
  }
  return sum;
}
