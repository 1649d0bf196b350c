import { namedAngle } from '../angle.js';
import { type Ansatz, limitOperations } from '../ansatz.js';
import type { Operation } from '../circuit.js';
import { angleText } from '../expression.js';
import { freeze } from '../freeze.js';
import { refuseChannel } from '../noise/channels.js';
import { relabelled, wiresOf, withoutAdjoint } from '../operation.js';
import { decomposed } from '../synthesis/decompose.js';
import { STANDARD_NAMES, type Version } from './library.js';
import { escapedName, freshName } from './names.js';

export interface QasmStyle {
  readonly version: Version;
  /** Writes the parameters' values in place of their names, as version 2 always does. */
  readonly bind?: boolean;
  /** Ends with a measurement of every qubit. */
  readonly measure?: boolean;
  /** The wires of a barrier, under the index of the operation that it follows. */
  readonly barriers?: ReadonlyMap<number, readonly number[]>;
}

/** Version 2 wants a point in every real number. */
const realText = (value: number): string => String(value).replace(/^(\d+)(?=e)|^(\d{10,})$/, '$&.0');

/**
 * The circuit up to a global phase, in the gates that every reader knows and definitions of the others.
 * Version 3 declares the parameters as inputs, with their values in comments.
 */
export function writeQasm(ansatz: Ansatz, { version, bind, measure, barriers }: QasmStyle): string {
  const { circuit, start: values } = freeze(ansatz, new Set(bind || version === 2 ? ansatz.circuit.parameters : []));
  const { qubits, parameters, operations } = circuit;
  const inputs = parameters.map(escapedName);
  const writer = new QasmWriter(version, new Set(inputs));
  const [q, bits] = [writer.claim('q'), writer.claim('meas')];
  const qubit = (wire: number): string => `${q}[${wire}]`;
  const calls = operations.flatMap((operation, i) => {
    const [call, fenced] = [writer.call(operation, qubit, escapedName), barriers?.get(i)];
    return fenced ? [...call, `barrier ${fenced.map(qubit).join(', ')};`] : call;
  });
  const lines =
    version === 2
      ? [
          'OPENQASM 2.0;\ninclude "qelib1.inc";',
          ...writer.definitions,
          `qreg ${q}[${qubits}];`,
          measure && `creg ${bits}[${qubits}];`,
          ...calls,
          measure && `measure ${q} -> ${bits};`,
        ]
      : [
          'OPENQASM 3.0;\ninclude "stdgates.inc";',
          ...inputs.map((name, i) => `input float[64] ${name}; // value: ${values[i]}`),
          ...writer.definitions,
          `qubit[${qubits}] ${q};`,
          measure && `bit[${qubits}] ${bits};`,
          ...calls,
          measure && `${bits} = measure ${q};`,
        ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

class QasmWriter {
  readonly definitions: string[] = [];
  /** From a gate on wires 0, 1, ... to the name of its definition, or to nothing if it does nothing. */
  private readonly defined = new Map<string, string | undefined>();
  private readonly variants = new Map<string, number>();
  private size = 0;

  constructor(
    private readonly version: Version,
    private readonly taken: Set<string>,
  ) {}

  claim(wanted: string): string {
    const name = freshName(wanted, this.taken);
    this.taken.add(name);
    return name;
  }

  /** One line, or none for a gate that is only a global phase. */
  call(given: Operation, qubit: (wire: number) => string, parameter: (name: string) => string): string[] {
    refuseChannel(given, 'OpenQASM cannot express; remove it, or write the circuit with --to yaml');
    const operation = withoutAdjoint(given);
    const name = this.standardName(operation) ?? this.define(operation);
    const angles = operation.params.map((angle) => angleText(angle, { number: realText, name: parameter }));
    return name ? [`${signature(name, angles, wiresOf(operation).map(qubit))};`] : [];
  }

  private standardName({ gate, wires, adjoint, controls }: Operation): string | undefined {
    return controls || (gate === 'Identity' && wires.length > 1)
      ? undefined
      : STANDARD_NAMES[this.version][adjoint ? `${gate}*` : gate];
  }

  private define(operation: Operation): string | undefined {
    const wires = wiresOf(operation);
    // Qiskit binds the angles of a version 3 definition in alphabetical order, whatever their order in the file.
    const angles = operation.params.map((_, i) => freshName(`p${i}`, this.taken));
    const local = {
      ...relabelled(operation, (wire) => wires.indexOf(wire)),
      params: angles.map((name) => namedAngle(name)),
    };
    const key = JSON.stringify(local);
    if (this.defined.has(key)) return this.defined.get(key);

    const qubit = (position: number): string => freshName(`q${position}`, this.taken);
    const parts = decomposed([local], (part) => this.standardName(part) !== undefined);
    this.size += parts.length;
    limitOperations(this.size, 'in OpenQASM, the definitions');
    const body = parts.flatMap((part) => this.call(part, qubit, String));
    const name = body.length > 0 ? this.nameFor(operation) : undefined;
    if (name) {
      const head = signature(
        name,
        angles,
        wires.map((_, i) => qubit(i)),
      );
      this.definitions.push(`gate ${head} {\n  ${body.join('\n  ')}\n}`);
    }
    this.defined.set(key, name);
    return name;
  }

  /** The prefix keeps these apart from the gates that other programs add to the standard ones. */
  private nameFor({ gate, adjoint, controls }: Operation): string {
    const words = gate.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
    const base = `ritz_${controls ? 'c_' : ''}${words}${adjoint ? '_dg' : ''}`;
    const variant = (this.variants.get(base) ?? 0) + 1;
    this.variants.set(base, variant);
    return this.claim(variant === 1 ? base : `${base}_${variant}`);
  }
}

function signature(name: string, angles: readonly string[], qubits: readonly string[]): string {
  return `${name}${angles.length > 0 ? `(${angles.join(', ')})` : ''} ${qubits.join(', ')}`;
}
