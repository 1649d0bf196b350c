// Second-order Moller-Plesset theory. Each spin's Fock matrix is first made diagonal within its occupied and its virtual
// orbitals, so the result holds for localised and natural orbitals too, and for ROHF it is the RMP2 of Knowles,
// Andrews, Amos, Handy and Pople (1991), singles included.
import { dot } from '../../linalg/vectors.js';
import { determinantEnergy } from '../determinant.js';
import { type Integrals, repulsionOf, type Spin } from '../electronic-structure.js';
import { Matrix, transformTensor } from '../matrix.js';
import type { ClusterAmplitudes, SpinOrbital } from './amplitudes.js';
import {
  isClosedShell,
  MIN_GAP,
  type OrbitalsOfSpin,
  type SemicanonicalOrbitals,
  type Structure,
  semicanonicalOrbitals,
} from './semicanonical.js';

/** The amplitudes are those of the first-order state. Excitations across no gap are left out. */
export interface Mp2 extends ClusterAmplitudes {
  /** The total energy, the reference's included. */
  readonly energy: number;
}

/** A perturbation and its amplitudes, indexed by (i, a) or (i, a, j, b). */
interface Response {
  readonly coupling: Float64Array;
  readonly amplitudes: Float64Array;
}

export function mp2(structure: Structure): Mp2 {
  const { integrals, reference } = structure;
  const closedShell = isClosedShell(structure);
  const alpha = semicanonicalOrbitals(structure, 'alpha');
  const beta = closedShell ? alpha : semicanonicalOrbitals(structure, 'beta');
  const bySpin = { alpha, beta };
  const singles = { alpha: singlesOf(alpha), beta: singlesOf(beta) };
  const mixed = doublesOf(integrals, alpha, beta);
  const same = {
    alpha: closedShell ? mixed : doublesOf(integrals, alpha, alpha),
    beta: closedShell ? mixed : doublesOf(integrals, beta, beta),
  };

  const direct = ({ coupling, amplitudes }: Response): number => dot(coupling, amplitudes);
  const withinSpin = (spin: Spin): number =>
    direct(singles[spin]) + (direct(same[spin]) - exchangeEnergy(same[spin], bySpin[spin])) / 2;

  /** Where the excitation from i to a stands among those of its spin, or -1. */
  const place = (i: SpinOrbital, a: SpinOrbital): number => {
    const { occupied, virtual } = bySpin[i.spin];
    const [from, to] = [occupied.orbitals.indexOf(i.orbital), virtual.orbitals.indexOf(a.orbital)];
    return i.spin !== a.spin || from < 0 || to < 0 ? -1 : from * virtual.orbitals.length + to;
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

function singlesOf(ofSpin: OrbitalsOfSpin): Response {
  const { fock, occupied, virtual } = ofSpin;
  const coupling = overExcitations(ofSpin, (i, a) => fock.get(occupied.orbitals[i], virtual.orbitals[a]));
  return respond(coupling, gapsOf(ofSpin), [occupied, virtual]);
}

function doublesOf(integrals: Integrals, first: OrbitalsOfSpin, second: OrbitalsOfSpin): Response {
  const repulsion = repulsionOf(integrals, first.spin, second.spin);
  const [[i, a], [j, b]] = [first, second].map((ofSpin) => [
    overExcitations(ofSpin, (from) => ofSpin.occupied.orbitals[from]),
    overExcitations(ofSpin, (_, to) => ofSpin.virtual.orbitals[to]),
  ]);
  const [left, right] = [gapsOf(first), gapsOf(second)];
  const coupling = Matrix.build(i.length, j.length, (x, y) => repulsion(i[x], a[x], j[y], b[y]));
  const gaps = Matrix.build(i.length, j.length, (x, y) => left[x] + right[y]);
  return respond(coupling.data, gaps.data, [first.occupied, first.virtual, second.occupied, second.virtual]);
}

function overExcitations({ occupied, virtual }: OrbitalsOfSpin, value: (i: number, a: number) => number): Float64Array {
  return Matrix.build(occupied.orbitals.length, virtual.orbitals.length, value).data;
}

function gapsOf(ofSpin: OrbitalsOfSpin): Float64Array {
  return overExcitations(ofSpin, (i, a) => ofSpin.virtual.energies[a] - ofSpin.occupied.energies[i]);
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
function exchangeEnergy({ coupling, amplitudes }: Response, { occupied, virtual }: OrbitalsOfSpin): number {
  const [o, v] = [occupied.orbitals.length, virtual.orbitals.length];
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
