// The expansion of a gate list, with its blocks and repeats, into operations on a register.
import { InputError, locating, refuse } from '../../errors.js';
import { qubitOf, type Register } from '../../pauli/register.js';
import { counted } from '../../text/format.js';
import { type Angle, fixedAngle, isFixed, namedAngle } from '../angle.js';
import type { Control, Operation } from '../circuit.js';
import { parseAngle } from '../expression.js';
import { LATE_PREPARATION } from '../lower.js';
import { controlled, inverted, operationOf, wiresOf } from '../operation.js';

import type { BlockEntry, GateEntry, GateList, TableEntry, WireName } from './gate-list.js';

/** What wires and names mean: in the circuit itself, or inside one use of a block. */
interface Scope {
  wire(label: string): number;
  angle(name: string): Angle;
  /** The circuit's parameter for a name that is not an argument. */
  parameter(name: string): string;
}

/** The operations of a list, which are to follow `preparation`. */
export function expandGates(list: GateList, register: Register, preparation: readonly Operation[] = []): Operation[] {
  const expansion = new Expansion();
  const scope: Scope = { wire: (label) => qubitOf(label, register), angle: namedAngle, parameter: String };
  const touched = new Set(preparation.flatMap(wiresOf));
  return list.flatMap((entry) => {
    const operations = expansion.expand(entry, scope);
    for (const operation of operations) {
      if (operation.gate === 'StatePrep' && operation.wires.some((wire) => touched.has(wire)))
        refuse(entry, LATE_PREPARATION);
      for (const wire of wiresOf(operation)) touched.add(wire);
    }
    return operations;
  });
}

class Expansion {
  /** How many copies `own_params` has made of each parameter. */
  private readonly copies = new Map<string, number>();
  private copiesMade = 0;

  expand(entry: GateEntry, scope: Scope): Operation[] {
    if (entry.kind === 'block') return this.expandBlock(entry, scope);
    const once =
      entry.kind === 'table'
        ? [tableOperation(entry, scope)]
        : modified(
            entry.gate.operations(anglesOf(entry, scope), distinctWires(entry, scope, entry.name)),
            entry,
            scope,
          );
    return Array(entry.repeat).fill(once).flat();
  }

  private expandBlock(entry: BlockEntry, scope: Scope): Operation[] {
    const { name, block, ownParams, repeat } = entry;
    const copiesBefore = this.copiesMade;
    const forward = Array.from({ length: repeat }, () => this.scopeIn(entry, scope)).flatMap((inner) =>
      block.gates.flatMap((each) => this.expand(each, inner)),
    );
    if (ownParams.value && this.copiesMade === copiesBefore && !forward.every(({ params }) => params.every(isFixed))) {
      refuse(
        ownParams,
        `own_params copies the parameters that are named inside ${name}, and it has none; those that a use gives as "params" stay shared`,
      );
    }
    return modified(forward, entry, scope);
  }

  private scopeIn(entry: BlockEntry, outer: Scope): Scope {
    const { wires: labels, params: formals } = entry.block;
    const [wires, angles] = [distinctWires(entry, outer, 'a block'), anglesOf(entry, outer)];
    const parameter = entry.ownParams.value ? this.copying(outer) : outer.parameter;
    function wire(label: string): number {
      const given = labels ? wires[qubitOf(label, { labels })] : wires.find((_, i) => String(i) === label);
      if (given !== undefined) return given;
      throw new InputError(
        `the block ${entry.name} has no wire ${label}: a use gives it ${counted(wires.length, 'wire')}, which it numbers from 0`,
      );
    }
    return {
      wire: entry.wires.value ? wire : outer.wire,
      angle: (written) => angles[formals.indexOf(written)] ?? namedAngle(parameter(written)),
      parameter,
    };
  }

  /** Each name stands for a new copy of its parameter. Copies are counted by name, so two blocks never share one. */
  private copying(outer: Scope): Scope['parameter'] {
    const own = new Map<string, string>();
    const copyOf = (original: string): string => {
      const count = this.copies.get(original) ?? 0;
      this.copies.set(original, count + 1);
      this.copiesMade++;
      return `${original}_${count}`;
    };
    return (name) => {
      const copy = own.get(name) ?? copyOf(outer.parameter(name));
      own.set(name, copy);
      return copy;
    };
  }
}

function tableOperation(entry: TableEntry, scope: Scope): Operation {
  const parities = entry.parities?.map(({ wires, value }) => ({ wires: qubitsOf(wires, scope), value }));
  const fields = {
    ...entry.fields,
    ...(parities && { parities }),
    adjoint: entry.adjoint,
    controls: controlsOf(entry, scope),
  };
  const [wires, angles] = [qubitsOf(entry.wires.value ?? [], scope), anglesOf(entry, scope)];
  return locating(entry.where, () => operationOf(entry.name, wires, angles, fields));
}

/** The operations with the entry's `adjoint` and `controls`. */
function modified(forward: Operation[], entry: GateEntry, scope: Scope): Operation[] {
  const controls = controlsOf(entry, scope);
  return locating(entry.where, () => {
    const operations = entry.adjoint ? inverted(forward) : forward;
    return controls.length > 0 ? operations.map((operation) => controlled(operation, controls)) : operations;
  });
}

const qubitIn = (scope: Scope, { value, where }: WireName): number => locating(where, () => scope.wire(value));

const qubitsOf = (wires: readonly WireName[], scope: Scope): number[] => wires.map((wire) => qubitIn(scope, wire));

function distinctWires({ wires }: GateEntry, scope: Scope, subject: string): number[] {
  const qubits = qubitsOf(wires.value ?? [], scope);
  return new Set(qubits).size === qubits.length ? qubits : refuse(wires, `the wires of ${subject} must all differ`);
}

function controlsOf({ controls }: GateEntry, scope: Scope): Control[] {
  return controls.map(({ wire, value }) => ({ wire: qubitIn(scope, wire), value }));
}

function anglesOf({ params }: GateEntry, scope: Scope): Angle[] {
  return params.map((angle) =>
    typeof angle === 'number' ? fixedAngle(angle) : parseAngle(angle, ({ text }) => scope.angle(text)),
  );
}
