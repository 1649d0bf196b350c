// Gate calls with their modifiers, and the definitions made of them.
import { unknownName } from '../../catalog.js';
import { MAX_QUBITS } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import type { Angle } from '../angle.js';
import type { Bit, Control, Operation } from '../circuit.js';
import { inverted } from '../operation.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import { type LibraryGate, libraryGates, SPECIAL_UNITARIES, type Version } from './library.js';
import { isReservedConstant, type Scope, type Symbols } from './symbols.js';
import type { WarnAt } from './text.js';

const MAX_DEFINITION_DEPTH = 200;

/** A call's angles count as one more call for each so many characters, since they are worked out at every use. */
const CHARACTERS_A_CALL = 200;

/** What the modifiers of all enclosing calls add up to, and where the operations go. */
export interface Setting {
  readonly controls: readonly Control[];
  readonly inverse: boolean;
  emit(operation: Operation): void;
}

interface Definition {
  readonly angles: number;
  readonly qubits: number;
  /** The calls that one use expands to, itself included. It is known before anything is expanded. */
  readonly size: number;
  readonly depth: number;
  /** The gates in it on whose global phase the standard and Qiskit disagree. */
  readonly disputed: ReadonlySet<string>;
  expand(angles: readonly Angle[], wires: readonly number[], setting: Setting): void;
}

/** A call up to its operands. */
export interface Call {
  readonly name: CircuitToken;
  readonly definition: Definition;
  readonly size: number;
  readonly qubits: number;
  expand(scope: Scope, wires: readonly number[], setting: Setting): void;
}

function fromLibrary(
  name: string,
  { angles, qubits, size = 1, operations }: LibraryGate,
  version: Version,
): Definition {
  const whenControlled = version === 3 ? SPECIAL_UNITARIES.get(name) : undefined;
  return {
    angles,
    qubits,
    size,
    depth: 0,
    disputed: new Set(name === 'U' || whenControlled ? [name] : []),
    expand(values, wires, { controls, inverse, emit }) {
      const forward = (controls.length > 0 && whenControlled ? whenControlled : operations)(values, wires);
      for (const operation of inverse ? inverted(forward) : forward)
        emit(
          controls.length > 0 ? { ...operation, controls: [...controls, ...(operation.controls ?? [])] } : operation,
        );
    },
  };
}

function phaseWarning(gate: string): string {
  return gate === 'U'
    ? "a controlled gate holds U, which is read as Qiskit's; later editions of OpenQASM 3 add a phase theta/2"
    : `a controlled gate holds ${gate}, which has the phase -(phi + lambda)/2 of stdgates.inc; Qiskit leaves it out, as U does`;
}

export class GateDefinitions {
  private readonly library: ReadonlyMap<string, Definition>;
  /** The file's own, which may take the place of the library's. An opaque gate has no definition. */
  private readonly own = new Map<string, Definition | undefined>();

  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    version: Version,
    private readonly warn: WarnAt,
  ) {
    this.library = new Map([...libraryGates()].map(([name, gate]) => [name, fromLibrary(name, gate, version)]));
  }

  /** After the keyword `opaque`. */
  declare(): void {
    const { text } = this.signature().name;
    this.own.set(text, this.library.get(text));
    this.tokens.expect(';');
  }

  /** After the keyword `gate`. */
  define(): void {
    const { tokens } = this;
    const { name, angles, qubits } = this.signature();
    const body = this.symbols.withLocals(angles.keys(), () => this.body(qubits));
    const depth = 1 + body.reduce((deepest, { call }) => Math.max(deepest, call.definition.depth), 0);
    if (depth > MAX_DEFINITION_DEPTH)
      tokens.fail(`gates are nested deeper than the limit of ${MAX_DEFINITION_DEPTH}`, name);
    this.own.set(name.text, {
      angles: angles.size,
      qubits: qubits.size,
      size: body.reduce((size, { call }) => size + call.size, 1),
      depth,
      disputed: new Set(body.flatMap(({ call }) => [...call.definition.disputed])),
      expand: (values, wires, setting) => {
        const scope: Scope = (token) => values[angles.get(token.text) ?? -1] ?? this.symbols.scope(token);
        for (const { call, operands } of setting.inverse ? body.toReversed() : body)
          call.expand(
            scope,
            operands.map((position) => wires[position]),
            setting,
          );
      },
    });
  }

  /** Modifiers, a gate's name and its angles. */
  call(): Call {
    const { tokens } = this;
    const { values, power } = this.modifiers();
    const name = tokens.expectA('name', 'a gate');
    const definition = this.find(name);
    const angles = this.bracketed(() => this.symbols.angle());
    if (angles.length !== definition.angles)
      tokens.fail(`${name.text} takes ${counted(definition.angles, 'angle')}, not ${angles.length}`, name);
    if (values.length > 0) for (const gate of definition.disputed) this.warn(name, phaseWarning(gate));
    const effort = Math.floor((tokens.last.offset - name.offset) / CHARACTERS_A_CALL);
    return {
      name,
      definition,
      size: effort + (power === 0 ? 1 : Math.abs(power) * definition.size),
      qubits: values.length + definition.qubits,
      expand(scope, wires, outer) {
        const evaluated = angles.map((angle) => angle(scope));
        const controls = [...outer.controls, ...values.map((value, i) => ({ wire: wires[i], value }))];
        const setting = { controls, inverse: outer.inverse !== power < 0, emit: outer.emit };
        for (let i = Math.abs(power); i > 0; i--) definition.expand(evaluated, wires.slice(values.length), setting);
      },
    };
  }

  checkOperands({ name, qubits }: Call, wires: readonly number[]): void {
    // A global phase may name the qubits that it is on.
    if (wires.length < qubits || (wires.length > qubits && name.text !== 'gphase'))
      this.tokens.fail(`${name.text} acts on ${counted(qubits, 'qubit')} here, not ${wires.length}`, name);
    if (new Set(wires).size < wires.length) this.tokens.fail(`${name.text} is given one qubit twice`, name);
  }

  /** The calls between braces, each with the positions of its operands among `qubits`. */
  private body(qubits: ReadonlyMap<string, number>): { call: Call; operands: number[] }[] {
    const { tokens } = this;
    const operand = (): number => {
      const token = tokens.expectA('name', 'a qubit of this gate');
      return qubits.get(token.text) ?? tokens.fail(unknownName('qubit', token.text, [...qubits.keys()]), token);
    };
    const body: { call: Call; operands: number[] }[] = [];
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const call = tokens.accept('barrier') ? undefined : this.call();
      const operands = tokens.next.text === ';' ? [] : tokens.list(operand);
      tokens.expect(';');
      if (!call) continue;
      this.checkOperands(call, operands);
      body.push({ call, operands });
    }
    return body;
  }

  private modifiers(): { values: Bit[]; power: number } {
    const { tokens } = this;
    const values: Bit[] = [];
    let power = 1;
    while (/^(inv|pow|ctrl|negctrl)$/.test(tokens.next.text) && !this.own.has(tokens.next.text)) {
      const modifier = tokens.take();
      const counts = this.bracketed(() => this.symbols.exactInteger());
      const [min, max] = [Number(modifier.text === 'pow'), Number(modifier.text !== 'inv')];
      if (counts.length < min || counts.length > max)
        tokens.fail(`${modifier.text} takes ${max ? 'one' : 'no'} number`, modifier);
      const [count = 1] = counts;
      tokens.expect('@');
      if (modifier.text === 'inv') power = -power;
      else if (modifier.text === 'pow') power *= count;
      else if (count < 1 || values.length + count > MAX_QUBITS)
        tokens.fail(`a gate cannot have ${count} more controls`, modifier);
      else values.push(...Array<Bit>(count).fill(modifier.text === 'ctrl' ? 1 : 0));
    }
    return { values, power };
  }

  private find(name: CircuitToken): Definition {
    const { own, library, tokens } = this;
    if (own.has(name.text))
      return (
        own.get(name.text) ??
        tokens.fail(`${name.text} is opaque, so it cannot be simulated; define it with "gate"`, name)
      );
    return (
      library.get(name.text) ?? tokens.fail(unknownName('gate', name.text, [...own.keys(), ...library.keys()]), name)
    );
  }

  private signature(): { name: CircuitToken; angles: Map<string, number>; qubits: Map<string, number> } {
    const { tokens } = this;
    const name = tokens.expectA('name', "the gate's name");
    if (this.own.has(name.text)) tokens.fail(`the gate ${name.text} is defined twice`, name);
    const seen = new Set<string>();
    const formal = (): string => {
      const token = tokens.expectA('name', 'a name');
      if (seen.has(token.text) || isReservedConstant(token.text))
        tokens.fail(`the name ${token.text} is already taken`, token);
      seen.add(token.text);
      return token.text;
    };
    const [angles, qubits] = [this.bracketed(formal), tokens.list(formal)].map(
      (names) => new Map(names.map((each, i) => [each, i])),
    );
    return { name, angles, qubits };
  }

  /** A list in brackets, which may be empty or absent. */
  private bracketed<Item>(read: () => Item): Item[] {
    const { tokens } = this;
    if (!tokens.accept('(') || tokens.accept(')')) return [];
    const items = tokens.list(read);
    tokens.expect(')');
    return items;
  }
}
