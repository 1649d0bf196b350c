// The gates of qelib1.inc and stdgates.inc, with Qiskit's matrices and phases, and those of Amazon Braket.
import { type Angle, addAngles, fixedAngle, scaleAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { gates } from '../gates/table.js';

export type Version = 2 | 3;

export interface LibraryGate {
  readonly angles: number;
  readonly qubits: number;
  /** How many operations it is, if more than one. */
  readonly size?: number;
  operations(angles: readonly Angle[], wires: readonly number[]): Operation[];
}

/** The gates that every reader of a version knows, by their names here. A star marks the adjoint. */
const SHARED_NAMES = {
  Identity: 'id',
  Hadamard: 'h',
  PauliX: 'x',
  PauliY: 'y',
  PauliZ: 'z',
  S: 's',
  'S*': 'sdg',
  T: 't',
  'T*': 'tdg',
  RX: 'rx',
  RY: 'ry',
  RZ: 'rz',
  U2: 'u2',
  U3: 'u3',
  CNOT: 'cx',
  CY: 'cy',
  CZ: 'cz',
  CH: 'ch',
  CRZ: 'crz',
  Toffoli: 'ccx',
};

export const STANDARD_NAMES: Readonly<Record<Version, Readonly<Record<string, string>>>> = {
  2: { ...SHARED_NAMES, PhaseShift: 'u1', ControlledPhaseShift: 'cu1' },
  3: {
    ...SHARED_NAMES,
    PhaseShift: 'p',
    ControlledPhaseShift: 'cp',
    SX: 'sx',
    SWAP: 'swap',
    CSWAP: 'cswap',
    CRX: 'crx',
    CRY: 'cry',
  },
};

/** Built-in gates, second names, and what Qiskit added to qelib1.inc. Each leading ^ is one more control. */
const OTHER_NAMES = {
  U: 'U3',
  u: 'U3',
  CX: 'CNOT',
  cnot: 'CNOT',
  phase: 'PhaseShift',
  cphase: 'ControlledPhaseShift',
  sxdg: 'SX*',
  rxx: 'IsingXX',
  ryy: 'IsingYY',
  rzz: 'IsingZZ',
  iswap: 'ISWAP',
  ecr: 'ECR',
  ccz: 'CCZ',
  cs: '^S',
  csdg: '^S*',
  csx: '^SX',
  cu3: '^U3',
  c3x: '^^^PauliX',
  c4x: '^^^^PauliX',
  c3sqrtx: '^^^SX',
};

/** Braket's programs include no file, and have these names built in. */
const BRAKET_NAMES = {
  i: 'Identity',
  si: 'S*',
  ti: 'T*',
  v: 'SX',
  vi: 'SX*',
  cv: '^SX',
  ccnot: 'Toffoli',
  phaseshift: 'PhaseShift',
  cphaseshift: 'ControlledPhaseShift',
  xx: 'IsingXX',
  yy: 'IsingYY',
  zz: 'IsingZZ',
  xy: 'IsingXY',
  pswap: 'PSWAP',
};

function spelled(spelling: string): LibraryGate {
  const gate = gates.get(spelling.replace(/[*^]/g, ''));
  const count = spelling.lastIndexOf('^') + 1;
  return {
    angles: gate.params.length,
    qubits: count + (typeof gate.wires === 'number' ? gate.wires : 1),
    operations: (angles, wires) => [
      {
        ...place(gate.name, wires.slice(count), ...angles),
        ...(spelling.endsWith('*') && { adjoint: true }),
        ...(count > 0 && { controls: wires.slice(0, count).map((wire) => ({ wire, value: 1 })) }),
      },
    ],
  };
}

/** Gates on the last wire; a number is a CNOT from that wire. */
function onLastWire(qubits: number, ...sequence: (string | number)[]): LibraryGate {
  return {
    angles: 0,
    qubits,
    size: sequence.length,
    operations: (_, wires) =>
      sequence.flatMap((item) =>
        typeof item === 'number'
          ? place('CNOT', [wires[item], wires[qubits - 1]])
          : spelled(item).operations([], wires.slice(-1)),
      ),
  };
}

const HALF_PI = fixedAngle(Math.PI / 2);
const negated = (angle: Angle): Angle => scaleAngle(angle, -1);

/** exp(-i theta/2 (cos(phi) X + sin(phi) Y)). */
const phasedRx = (wires: readonly number[], theta: Angle, phi: Angle): Operation[] => [
  place('U3', wires, theta, addAngles(phi, negated(HALF_PI)), addAngles(HALF_PI, negated(phi))),
];

const phaseWhereZero = (wire: number, target: number, angle: Angle): Operation => ({
  ...place('PhaseShift', [target], angle),
  controls: [{ wire, value: 0 }],
});

/** Braket's gates that are no single gate here. */
const BRAKET_GATES: Readonly<Record<string, LibraryGate>> = {
  prx: { angles: 2, qubits: 1, operations: ([theta, phi], wires) => phasedRx(wires, theta, phi) },
  gpi2: { angles: 1, qubits: 1, operations: ([phi], wires) => phasedRx(wires, HALF_PI, phi) },
  gpi: {
    angles: 1,
    qubits: 1,
    operations: ([phi], wires) => [
      place('U3', wires, fixedAngle(Math.PI), phi, addAngles(fixedAngle(Math.PI), negated(phi))),
    ],
  },
  cphaseshift01: { angles: 1, qubits: 2, operations: ([angle], [a, b]) => [phaseWhereZero(a, b, angle)] },
  cphaseshift10: { angles: 1, qubits: 2, operations: ([angle], [a, b]) => [phaseWhereZero(b, a, angle)] },
  cphaseshift00: {
    angles: 1,
    qubits: 2,
    size: 3,
    operations: ([angle], [a, b]) => [place('PauliX', [b]), phaseWhereZero(a, b, angle), place('PauliX', [b])],
  },
  ms: {
    angles: 3,
    qubits: 2,
    size: 5,
    operations: (angles, wires) => [
      ...wires.map((wire, i) => place('RZ', [wire], negated(angles[i]))),
      place('IsingXX', wires, angles[2]),
      ...wires.map((wire, i) => place('RZ', [wire], angles[i])),
    ],
  },
};

/**
 * u3 and u2 as stdgates.inc has them: RZ(phi) RY(theta) RZ(lambda), which is Qiskit's gate times
 * exp(-i (phi + lambda)/2). Only a control shows the difference.
 */
export const SPECIAL_UNITARIES: ReadonlyMap<string, LibraryGate['operations']> = new Map([
  ['u3', ([theta, phi, lambda], wires) => [place('Rot', wires, lambda, theta, phi)]],
  ['u2', ([phi, lambda], wires) => [place('Rot', wires, lambda, HALF_PI, phi)]],
]);

export function libraryGates(): Map<string, LibraryGate> {
  const standard = Object.values(STANDARD_NAMES).flatMap(Object.entries);
  return new Map<string, LibraryGate>([
    ...standard.map(([spelling, name]) => [name, spelled(spelling)] as const),
    ...Object.entries({ ...OTHER_NAMES, ...BRAKET_NAMES }).map(
      ([name, spelling]) => [name, spelled(spelling)] as const,
    ),
    ...Object.entries(BRAKET_GATES),
    ['r', BRAKET_GATES.prx],
    ['gphase', { angles: 1, qubits: 0, operations: ([angle]) => [place('GlobalPhase', [], negated(angle))] }],
    ['u0', { angles: 1, qubits: 1, operations: () => [] }],
    [
      'cu',
      {
        angles: 4,
        qubits: 2,
        size: 2,
        operations: (angles, wires) => [
          place('PhaseShift', [wires[0]], angles[3]),
          ...spelled('^U3').operations(angles.slice(0, 3), wires),
        ],
      },
    ],
    [
      'rzx',
      { angles: 1, qubits: 2, operations: (angles, wires) => [{ ...place('PauliRot', wires, ...angles), word: 'ZX' }] },
    ],
    ['rccx', onLastWire(3, 'H', 'T', 1, 'T*', 0, 'T', 1, 'T*', 'H')],
    ['rc3x', onLastWire(4, 'H', 'T', 2, 'T*', 'H', 0, 'T', 1, 'T*', 0, 'T', 1, 'T*', 'H', 'T', 2, 'T*', 'H')],
  ]);
}
