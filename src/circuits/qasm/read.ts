// OpenQASM 2 and 3, as far as they describe one unitary circuit. One reader takes the statements of both, as files
// often mix them; the version decides what an expression means.
import type { Warn } from '../../errors.js';
import type { Source } from '../../text/source.js';
import { type Circuit, circuitOf, type Operation } from '../circuit.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import { GateDefinitions } from './calls.js';
import { Declarations, isDeclaration } from './declarations.js';
import { Operands } from './operands.js';
import { type Deferred, type Operand, Symbols } from './symbols.js';
import { expressionVersionOf, tokensOf, versionOf, warningOnce } from './text.js';
import { Timeline } from './timeline.js';
import { isNumberType, type NumberType } from './values.js';

export interface QasmProgram {
  /** The registers lie end to end in the order of their declaration, and the inputs are the parameters. */
  readonly circuit: Circuit;
  /** The values that comments give to inputs. */
  readonly values: ReadonlyMap<string, number>;
}

interface QasmSettings {
  /** The Hamiltonian's qubits. A gate on any other is refused. */
  readonly qubits?: number;
  /** The qubits that an initial state acts on before the program. A reset of one is refused. */
  readonly prepared?: readonly number[];
  /** Whether 1/2 is a half and ^ a power in either version, as in a config of format version 1. */
  readonly acceptsAmbiguity?: boolean;
  readonly warn: Warn;
}

type Action = Deferred<void>;

const MAX_BLOCK_DEPTH = 32;

const CLASSICAL =
  /^(if|else|while|switch|def|extern|return|break|continue|end|cal|defcal|defcalgrammar|bool|complex|array|duration|stretch)$/;

export function readQasm(source: Source, settings: QasmSettings): QasmProgram {
  return new QasmReader(source, settings).program();
}

class QasmReader {
  private readonly tokens: Tokens;
  private readonly symbols: Symbols;
  private readonly operands: Operands;
  private readonly definitions: GateDefinitions;
  private readonly timeline: Timeline;
  private readonly declarations: Declarations;

  constructor(source: Source, { qubits, prepared, acceptsAmbiguity = false, warn }: QasmSettings) {
    const version = versionOf(source);
    const warnAt = warningOnce(source, warn);
    this.tokens = tokensOf(source, warnAt);
    this.symbols = new Symbols(this.tokens, expressionVersionOf(source, acceptsAmbiguity, warnAt), warnAt);
    this.operands = new Operands(this.tokens, this.symbols);
    this.timeline = new Timeline(this.tokens, warnAt, qubits, prepared);
    this.definitions = new GateDefinitions(this.tokens, this.symbols, version, warnAt);
    this.declarations = new Declarations(
      this.tokens,
      this.symbols,
      this.operands,
      this.timeline,
      this.definitions,
      () => this.measurement()(this.symbols.scope),
    );
  }

  program(): QasmProgram {
    const { tokens } = this;
    if (tokens.next.text.toUpperCase() === 'OPENQASM') this.header();
    while (tokens.next.kind !== 'end') {
      if (isDeclaration(tokens.next.text)) this.declarations.read(tokens.take());
      else this.statement(0)(this.symbols.scope);
    }
    if (this.timeline.qubits === 0)
      tokens.fail('the program has no qubits; declare them as "qreg q[2];" or "qubit[2] q;"');
    const { inputs, values } = this.declarations;
    return { circuit: circuitOf(this.timeline.qubits, this.timeline.operations, [...inputs]), values };
  }

  private header(): void {
    const { tokens } = this;
    tokens.take();
    const version = tokens.expectA('number', 'a version');
    if (!/^[23](\.\d+)?$/.test(version.text)) tokens.fail(`this is OpenQASM ${version.text}; expected 2 or 3`, version);
    tokens.expect(';');
  }

  private statement(depth: number): Action {
    const { tokens } = this;
    const { text } = tokens.next;
    if (CLASSICAL.test(text))
      tokens.fail(`"${text}" cannot be simulated: a circuit is gates, then measurements, with no classical computing`);
    if (isDeclaration(text)) tokens.fail(`"${text}" belongs outside of loops and boxes`);
    if (text === 'for' || text === 'box') {
      if (depth >= MAX_BLOCK_DEPTH) tokens.fail(`blocks are nested deeper than the limit of ${MAX_BLOCK_DEPTH}`);
      return text === 'for' ? this.loop(depth) : this.box(depth);
    }
    const action = this.instruction();
    tokens.expect(';');
    return action;
  }

  private instruction(): Action {
    const { tokens, symbols } = this;
    const start = tokens.next;
    if (start.text === 'measure') return this.measurement();
    if (symbols.bits.has(start.text) && tokens.isFollowedBy(/\s*[[=]/y)) {
      const bits = this.operands.bits();
      tokens.expect('=');
      return this.measurement(bits);
    }
    if (symbols.isVariable(start.text) && tokens.isFollowedBy(/\s*[-+*/%&|^<>]{0,2}=/y))
      tokens.fail(`${start.text} cannot be changed: a variable keeps the value that it is declared with`);
    if (tokens.accept('reset'))
      return this.onEachQubit(
        start,
        tokens.list(() => this.operands.qubits()),
        (wire) => this.timeline.reset(wire, start),
      );
    if (tokens.accept('barrier') || tokens.accept('delay')) {
      // Version 2 has no delay, so Qiskit writes it as a gate with an angle.
      if (tokens.next.text === '(') symbols.angle();
      else this.skipDuration();
      return this.onEachQubit(start, this.optionalQubits(), () => {});
    }
    return start.text === ';' ? () => {} : this.gateCall();
  }

  /** One statement, or several in braces. */
  private body(depth: number): Action[] {
    if (!this.tokens.accept('{')) return [this.statement(depth + 1)];
    const body: Action[] = [];
    while (!this.tokens.accept('}')) body.push(this.statement(depth + 1));
    return body;
  }

  /** A box only keeps a compiler from changing its gates. */
  private box(depth: number): Action {
    const start = this.tokens.take();
    this.skipDuration();
    const body = this.body(depth);
    return (scope) => {
      this.timeline.spend(body.length, start);
      for (const action of body) action(scope);
    };
  }

  private loop(depth: number): Action {
    const { tokens, symbols } = this;
    const start = tokens.take();
    const word = tokens.next.text;
    const type: NumberType =
      isNumberType(word) && tokens.accept(word) ? { name: word, bits: symbols.width() } : { name: 'int' };
    const variable = tokens.expectA('name', "the loop's variable");
    tokens.expect('in');
    const values = this.operands.loopValues(type);
    const body = symbols.withLocals([variable.text], () => this.body(depth));
    return (outer) => {
      const sequence = values(outer);
      this.timeline.spend(1 + sequence.length * (1 + body.length), start);
      for (let i = 0; i < sequence.length; i++) {
        const value = sequence.at(i);
        for (const action of body) action((name) => (name.text === variable.text ? value : outer(name)));
      }
    };
  }

  private gateCall(): Action {
    const call = this.definitions.call();
    const operands = this.optionalQubits();
    const setting = {
      controls: [],
      inverse: false,
      emit: (operation: Operation) => this.timeline.operations.push(operation),
    };
    return (scope) => {
      const given = operands.map((operand) => operand(scope));
      const [count = 1, other] = new Set(
        given.flatMap((operand) => (typeof operand === 'number' ? [] : operand.length)),
      );
      if (other) this.tokens.fail(`${call.name.text} is given registers of ${count} and of ${other} qubits`, call.name);
      this.timeline.spend(count * call.size, call.name);
      for (let i = 0; i < count; i++) {
        const wires = given.map((operand) => (typeof operand === 'number' ? operand : operand[i]));
        this.definitions.checkOperands(call, wires);
        for (const wire of wires) this.timeline.touch(wire, call.name);
        call.expand(scope, wires, setting);
      }
    };
  }

  private measurement(assigned?: Deferred<readonly number[]>): Action {
    const { tokens, timeline } = this;
    const start = tokens.next;
    tokens.expect('measure');
    const operands = tokens.list(() => this.operands.qubits());
    const target = tokens.accept('->') ? this.operands.bits() : assigned;
    return (scope) => {
      const wires = operands.flatMap((operand) => operand(scope));
      const bits = target?.(scope);
      timeline.spend(wires.length, start);
      for (const [i, wire] of wires.entries()) timeline.measure(wire, start, bits?.at(i));
    };
  }

  private optionalQubits(): Deferred<Operand>[] {
    return this.tokens.next.text === ';' ? [] : this.tokens.list(() => this.operands.qubits());
  }

  private onEachQubit(
    start: CircuitToken,
    operands: readonly Deferred<Operand>[],
    act: (wire: number) => void,
  ): Action {
    return (scope) => {
      for (const operand of operands) {
        const wires = [operand(scope)].flat();
        this.timeline.spend(wires.length, start);
        for (const wire of wires) act(wire);
      }
    };
  }

  /** A duration in square brackets, if one follows. Time plays no part here. */
  private skipDuration(): void {
    const { tokens } = this;
    if (!tokens.accept('[')) return;
    while (tokens.next.kind !== 'end' && !/^[\];]$/.test(tokens.next.text)) tokens.take();
    tokens.expect(']');
  }
}
