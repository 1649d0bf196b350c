// The gates of qelib1.inc and stdgates.inc, with Qiskit's matrices and phases.
import { type Angle, scaleAngle } from '../angle.js';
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

export function libraryGates(): Map<string, LibraryGate> {
  const standard = Object.values(STANDARD_NAMES).flatMap(Object.entries);
  return new Map<string, LibraryGate>([
    ...standard.map(([spelling, name]) => [name, spelled(spelling)] as const),
    ...Object.entries(OTHER_NAMES).map(([name, spelling]) => [name, spelled(spelling)] as const),
    ['gphase', { angles: 1, qubits: 0, operations: ([angle]) => [place('GlobalPhase', [], scaleAngle(angle, -1))] }],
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
