// A one-body operator on qubits, and the Givens rotations that turn it into a sum of occupation numbers.
import { SPINS } from '../../chemistry/electronic-structure.js';
import { fixedAngle } from '../../circuits/angle.js';
import { fermionicRotor } from '../../circuits/ansatz/excitation-gates.js';
import { flippedModes } from '../../circuits/ansatz/excitations.js';
import type { Operation } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import { encodeSentence } from '../../hamiltonians/encoding.js';
import { addLadders, annihilate, create } from '../../hamiltonians/fermions.js';
import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { blockEigen, type OneBody } from './factorise.js';

const MIN_ANGLE = 1e-14;

const BREAKS_TAPERING =
  'basis-rotation mixes orbitals of different symmetry, which takes the state out of the sector that taper keeps; leave out taper, or use overlapping';

export function oneBodySentence(operator: OneBody, encoding: Encoding): PauliSentence {
  const { orbitals, modes, mode } = encoding;
  const sum = new TermSum();
  for (const spin of SPINS) {
    for (const [pq, entry] of operator[spin].entries()) {
      const [p, q] = [Math.floor(pq / orbitals), pq % orbitals];
      if (entry !== 0) addLadders(sum, [create(mode(p, spin)), annihilate(mode(q, spin))], [entry, 0]);
    }
  }
  return encodeSentence(sum.sentence(modes, 0), encoding);
}

/** Gates U, and the diagonal operator U M U*. */
export function diagonalised(operator: OneBody, encoding: Encoding): { basis: Operation[]; diagonal: OneBody } {
  const n = encoding.orbitals;
  const diagonal = { alpha: new Float64Array(n * n), beta: new Float64Array(n * n) };
  const rotations = SPINS.flatMap((spin, spinBit) =>
    blockEigen(operator[spin], n).flatMap(({ indices, pairs }) => {
      for (const [k, { value }] of pairs.entries()) diagonal[spin][indices[k] * (n + 1)] = value;
      return givensRotations(pairs.map(({ vector }) => vector)).flatMap(({ first, angle, layer }) => {
        const [from, to] = [first, first + 1].map((k) => [2 * indices[k] + spinBit]);
        if (!encoding.toQubits({ x: flippedModes({ from, to }, encoding), z: 0n }))
          throw new InputError(BREAKS_TAPERING);
        // There is none if a tapered sector keeps the two orbitals equally filled, so that it would do nothing.
        const rotor = fermionicRotor({ from, to }, encoding);
        return rotor ? { layer, operation: rotor(fixedAngle(2 * angle)) } : [];
      });
    }),
  );
  return { basis: rotations.sort((a, b) => a.layer - b.layer).map(({ operation }) => operation), diagonal };
}

/** A rotation that takes the entries (u, v) at `first` and the next place to (u cos - v sin, u sin + v cos). */
interface GivensRotation {
  readonly first: number;
  readonly angle: number;
  /** The rotations of one layer share no place. There are at most 2n - 3 layers. */
  readonly layer: number;
}

/** The rotations of neighbouring entries that take vector k of an orthonormal set to axis k. It overwrites the set. */
function givensRotations(vectors: readonly Float64Array[]): GivensRotation[] {
  const n = vectors.length;
  const rotations: GivensRotation[] = [];
  for (const [k, vector] of vectors.entries()) {
    for (let first = n - 2; first >= k; first--) {
      if (Math.abs(vector[first + 1]) < MIN_ANGLE) continue;
      const angle = -Math.atan(vector[first + 1] / vector[first]);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const each of vectors) {
        const [u, v] = [each[first], each[first + 1]];
        each[first] = u * cos - v * sin;
        each[first + 1] = u * sin + v * cos;
      }
      rotations.push({ first, angle, layer: 2 * k + n - 2 - first });
    }
  }
  return rotations;
}
