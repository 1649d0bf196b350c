// What tups and lucj are made of: gates on neighbouring orbitals that treat both spins alike.
import type { OptionSchema } from '../../catalog.js';
import type { Determinant } from '../../chemistry/electronic-structure.js';
import { InputError } from '../../errors.js';
import { occupationOf } from '../../hamiltonians/encoding.js';
import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { bitsText } from '../../pauli/bits.js';
import { type Angle, namedAngle, scaleAngle } from '../angle.js';
import type { Ansatz } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { fermionicRotor, givensRotor, modesAreQubits, occupationRotor } from './excitation-gates.js';
import { modeOf } from './excitations.js';

export function startsOption(byDefault: number): OptionSchema {
  return {
    type: 'integer',
    minimum: 1,
    maximum: 10_000,
    default: byDefault,
    description: 'How many searches begin at or near the starting angles; the best is kept.',
  };
}

const taperedAway = (family: string): InputError =>
  new InputError(
    `the ${family} ansatz mixes orbitals of different symmetry, which tapering rules out; leave hamiltonian.taper out, or use uccsd or adapt`,
  );

/** A determinant as a value of `initial_state`. */
export function determinantBits(determinant: Determinant, encoding: Encoding, family: string): string {
  const ones = encoding.encode(occupationOf(encoding, determinant));
  if (ones === undefined) throw taperedAway(family);
  return bitsText(ones, encoding.qubits);
}

/** Collects the gates of a circuit, and the starting value of each parameter. */
export class OrbitalGates {
  private readonly operations: Operation[];
  private readonly starts = new Map<string, number>();

  constructor(
    private readonly family: string,
    private readonly encoding: Encoding,
    preparation: readonly Operation[],
  ) {
    this.operations = [...preparation];
  }

  get ansatz(): Ansatz {
    const circuit = circuitOf(this.encoding.qubits, this.operations, [...this.starts.keys()]);
    return { circuit, start: Float64Array.from(this.starts.values()) };
  }

  parameter(name: string, start: number): Angle {
    this.starts.set(name, start);
    return namedAngle(name);
  }

  /** Takes orbital p to cos(angle/2) of itself, plus sin(angle/2) of the next. */
  rotate(p: number, angle: Angle): void {
    const { encoding, operations } = this;
    const singles = [2 * p, 2 * p + 1].map((index) => ({ from: [index], to: [index + 2] }));
    if (!modesAreQubits(encoding)) {
      for (const single of singles) this.add(fermionicRotor(single, encoding)?.(angle));
    } else if (encoding.spinOrder === 'interleaved') {
      const wires = [0, 1, 2, 3].map((offset) => modeOf(2 * p + offset, encoding));
      operations.push(place('OrbitalRotation', wires, scaleAngle(angle, -1)));
    } else {
      // Neighbouring modes have no string between them.
      for (const single of singles) this.add(givensRotor(single, encoding)?.(scaleAngle(angle, -1)));
    }
  }

  /** Takes a pair of electrons in orbital p to cos(angle/2) of itself, plus sin(angle/2) of a pair in the next. */
  movePair(p: number, angle: Angle): void {
    // Under either spin order the strings of the two electrons cancel.
    const pair = { from: [2 * p, 2 * p + 1], to: [2 * p + 2, 2 * p + 3] };
    this.add(givensRotor(pair, this.encoding)?.(scaleAngle(angle, -1)));
  }

  /** Multiplies by exp(i angle) where these one or two spin orbitals are filled. Tapering may have settled that they are not. */
  phase(spinOrbitals: readonly number[], angle: Angle): void {
    const rotor = occupationRotor(spinOrbitals, this.encoding);
    if (rotor) this.operations.push(rotor(angle));
  }

  private add(operation: Operation | undefined): void {
    if (!operation) throw taperedAway(this.family);
    this.operations.push(operation);
  }
}
