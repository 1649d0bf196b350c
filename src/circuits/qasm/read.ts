// OpenQASM 2 and 3, as far as they describe one unitary circuit. One reader takes both, as files often mix them.
import type { Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { failAt, type Source } from '../../text/source.js';
import { fixedAngle, namedAngle } from '../angle.js';
import { type Circuit, circuitOf, type Operation } from '../circuit.js';
import { parseExpression } from '../expression.js';
import { type Token, Tokens } from '../tokens.js';
import { GateDefinitions } from './calls.js';
import { unescapedName } from './names.js';
import { type Deferred, type Operand, Symbols } from './symbols.js';
import { Timeline } from './timeline.js';

export interface QasmProgram {
  /** The registers lie end to end in the order of their declaration, and the inputs are the parameters. */
  readonly circuit: Circuit;
  /** The values that comments give to inputs. */
  readonly values: ReadonlyMap<string, number>;
}

interface QasmSettings {
  /** The Hamiltonian's qubits. A gate on any other is refused. */
  readonly qubits?: number;
  readonly warn: Warn;
}

type Action = Deferred<void>;

const MAX_LOOP_DEPTH = 32;

const DECLARATION = /^(qreg|qubit|creg|bit|input|output|const|float|angle|int|uint|gate|opaque|include|let)$/;
const NUMBER_TYPE = /^(float|angle|int|uint)$/;
const CLASSICAL =
  /^(if|else|while|switch|def|extern|return|break|continue|end|box|cal|defcal|defcalgrammar|bool|complex|array|duration|stretch)$/;

/** A comment, a pragma or an annotation. */
const SKIPPED_LINE = /(?:\/\/|#?pragma\b|@(?<=^[ \t]*@)\p{L}).*/muy;
const VALUE_COMMENT = /;[ \t]*\/\/ value: (-?[\d.]+(?:e[-+]?\d+)?)[ \t]*$/imy;

export function readQasm(source: Source, settings: QasmSettings): QasmProgram {
  return new QasmReader(new Tokens(source, (offset) => pastComment(source, offset)), settings).program();
}

function pastComment(source: Source, offset: number): number {
  const { text } = source;
  if (text.startsWith('/*', offset)) {
    const end = text.indexOf('*/', offset + 2);
    return end === -1 ? failAt(source, offset, 'this comment is never closed with */') : end + 2;
  }
  SKIPPED_LINE.lastIndex = offset;
  return SKIPPED_LINE.test(text) ? SKIPPED_LINE.lastIndex : offset;
}

class QasmReader {
  private readonly symbols: Symbols;
  private readonly definitions: GateDefinitions;
  private readonly timeline: Timeline;
  private readonly inputs: string[] = [];
  private readonly values = new Map<string, number>();

  constructor(
    private readonly tokens: Tokens,
    private readonly settings: QasmSettings,
  ) {
    this.symbols = new Symbols(tokens);
    this.timeline = new Timeline(tokens, settings.warn, settings.qubits);
    this.definitions = new GateDefinitions(tokens, this.symbols);
  }

  program(): QasmProgram {
    const { tokens, settings } = this;
    if (tokens.next.text.toUpperCase() === 'OPENQASM') this.header();
    while (tokens.next.kind !== 'end') {
      if (DECLARATION.test(tokens.next.text)) this.declaration(tokens.take());
      else this.statement(0)(this.symbols.scope);
    }
    if (this.timeline.qubits === 0)
      tokens.fail('the program has no qubits; declare them as "qreg q[2];" or "qubit[2] q;"');
    if (this.definitions.hasControlledU)
      settings.warn(
        "a controlled gate holds U, which is read as Qiskit's u3; the OpenQASM 3 standard adds a phase theta/2",
      );
    return { circuit: circuitOf(this.timeline.qubits, this.timeline.operations, this.inputs), values: this.values };
  }

  private header(): void {
    const { tokens } = this;
    tokens.take();
    const version = tokens.expectA('number', 'a version');
    if (!/^[23](\.\d+)?$/.test(version.text)) tokens.fail(`this is OpenQASM ${version.text}; expected 2 or 3`, version);
    tokens.expect(';');
  }

  private declaration(keyword: Token): void {
    const { tokens } = this;
    if (keyword.text === 'gate') this.definitions.define();
    else if (keyword.text === 'opaque') this.definitions.declare();
    else {
      if (keyword.text === 'include') this.include();
      else if (keyword.text === 'let') this.alias();
      else if (/^(qreg|qubit)$/.test(keyword.text)) this.qubitRegister();
      else if (/^(creg|bit|output)$/.test(keyword.text)) this.bitRegister(keyword);
      else this.variable(keyword);
      tokens.expect(';');
    }
  }

  private include(): void {
    const file = this.tokens.expectA('string', 'the name of a file in quotes');
    if (!/^.(.*\/)?(qelib1|stdgates)\.inc.$/.test(file.text))
      this.tokens.fail(`only qelib1.inc and stdgates.inc can be included; paste the gates of ${file.text} here`, file);
  }

  private alias(): void {
    const name = this.tokens.expectA('name', 'a name');
    this.tokens.expect('=');
    this.symbols.declareQubits(name, this.symbols.operand()(this.symbols.scope));
  }

  private qubitRegister(): void {
    const { name, size } = this.sizedName();
    const first = this.timeline.qubits;
    if (size !== undefined && size < 1) this.tokens.fail('a register needs at least one qubit', name);
    this.timeline.widen(first + (size ?? 1), name);
    this.symbols.declareQubits(name, size === undefined ? first : range(size).map((i) => first + i));
  }

  private bitRegister(keyword: Token): void {
    const { tokens } = this;
    if (keyword.text === 'output') tokens.expect('bit');
    const { name, size = 1 } = this.sizedName();
    this.symbols.declareBits(name, size);
    if (!tokens.accept('=')) return;
    if (tokens.next.kind === 'string') tokens.take();
    else this.measurement()(this.symbols.scope);
  }

  private variable(keyword: Token): void {
    const { tokens, symbols } = this;
    const type = NUMBER_TYPE.test(keyword.text) ? keyword : tokens.take();
    const isWhole = type.text.endsWith('int');
    if (!NUMBER_TYPE.test(type.text) || (isWhole && keyword.text === 'input'))
      tokens.fail(`this type cannot be simulated; declare each parameter as "input float NAME;"`, type);
    const { name } = this.sizedName();
    if (keyword.text !== 'input') {
      tokens.expect('=');
      symbols.declareValue(
        name,
        isWhole ? fixedAngle(symbols.constantInteger()) : parseExpression(tokens)(symbols.scope),
      );
      return;
    }
    const parameter = unescapedName(name.text);
    if (parameter !== name.text && this.inputs.includes(parameter))
      tokens.fail(`the name ${parameter} is already taken`, name);
    symbols.declareValue(name, namedAngle(parameter));
    this.inputs.push(parameter);
    VALUE_COMMENT.lastIndex = tokens.next.offset;
    const value = Number(VALUE_COMMENT.exec(tokens.source.text)?.[1]);
    if (Number.isFinite(value)) this.values.set(parameter, value);
  }

  /** Version 3 puts the size before the name, and version 2 after it. */
  private sizedName(): { name: Token; size?: number } {
    const before = this.index();
    const name = this.tokens.expectA('name', 'a name');
    return { name, size: (before ?? this.index())?.(this.symbols.scope) };
  }

  private index(): Deferred<number> | undefined {
    if (!this.tokens.accept('[')) return undefined;
    const index = this.symbols.integer();
    this.tokens.expect(']');
    return index;
  }

  private statement(depth: number): Action {
    const { tokens } = this;
    const { text } = tokens.next;
    if (CLASSICAL.test(text))
      tokens.fail(`"${text}" cannot be simulated: a circuit is gates, then measurements, with no classical computing`);
    if (DECLARATION.test(text)) tokens.fail(`"${text}" belongs outside of loops`);
    if (text === 'for') return this.loop(depth);
    const action = this.instruction();
    tokens.expect(';');
    return action;
  }

  private instruction(): Action {
    const { tokens, symbols } = this;
    const start = tokens.next;
    if (start.text === 'measure') return this.measurement();
    if (symbols.isBits(start.text) && /^\s*[[=]/.test(tokens.source.text.slice(start.offset + start.text.length))) {
      const bit = this.outcomeBit();
      tokens.expect('=');
      return this.measurement(bit);
    }
    if (tokens.accept('reset')) return this.onEachQubit(start, (wire) => this.timeline.reset(wire, start));
    if (tokens.accept('barrier') || tokens.accept('delay')) {
      // Version 2 has no delay, so Qiskit writes it as a gate with an angle.
      if (tokens.next.text === '(') parseExpression(tokens);
      else this.bracketedText();
      return this.onEachQubit(start, () => {});
    }
    return start.text === ';' ? () => {} : this.gateCall();
  }

  private loop(depth: number): Action {
    const { tokens, symbols } = this;
    const start = tokens.take();
    if (depth >= MAX_LOOP_DEPTH) tokens.fail(`loops are nested deeper than the limit of ${MAX_LOOP_DEPTH}`, start);
    if (tokens.accept('int') || tokens.accept('uint')) this.index();
    const variable = tokens.expectA('name', "the loop's variable").text;
    tokens.expect('in');
    const isSpan = tokens.accept('[');
    const values = isSpan ? symbols.span(symbols.integer()) : symbols.set();
    if (isSpan) tokens.expect(']');
    const body: Action[] = [];
    symbols.withLocals([variable], () => {
      if (!tokens.accept('{')) body.push(this.statement(depth + 1));
      else while (!tokens.accept('}')) body.push(this.statement(depth + 1));
    });
    return (outer) => {
      const sequence = values(outer);
      this.timeline.spend(1 + sequence.length * (1 + body.length), start);
      for (let i = 0; i < sequence.length; i++) {
        const value = fixedAngle(sequence.at(i) ?? 0);
        for (const action of body) action((name) => (name.text === variable ? value : outer(name)));
      }
    };
  }

  private gateCall(): Action {
    const call = this.definitions.call();
    const operands = this.operands();
    const setting = {
      controls: [],
      inverse: false,
      emit: (operation: Operation) => this.timeline.operations.push(operation),
    };
    return (scope) => {
      const given = operands(scope);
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

  private measurement(assigned?: number): Action {
    const { tokens } = this;
    const start = tokens.next;
    tokens.expect('measure');
    const action = this.onEachQubit(start, (wire) => this.timeline.measure(wire, start, bit));
    const bit = tokens.accept('->') ? this.outcomeBit() : assigned;
    return action;
  }

  private operands(): Deferred<Operand[]> {
    const operands = this.tokens.next.text === ';' ? [] : this.tokens.list(() => this.symbols.operand());
    return (scope) => operands.map((operand) => operand(scope));
  }

  private onEachQubit(start: Token, act: (wire: number) => void): Action {
    const operands = this.operands();
    return (scope) => {
      for (const operand of operands(scope)) {
        const wires = [operand].flat();
        this.timeline.spend(wires.length, start);
        for (const wire of wires) act(wire);
      }
    };
  }

  /** Where an outcome is stored. It gives the index, if that is a plain number which should match the qubit's. */
  private outcomeBit(): number | undefined {
    const name = this.tokens.expectA('name', 'a register of bits');
    if (!this.symbols.isBits(name.text)) this.tokens.fail(`${name.text} is not declared as a register of bits`, name);
    const index = this.bracketedText();
    return /^\d+$/.test(index) && this.symbols.followsQubits(name.text) ? Number(index) : undefined;
  }

  /** What lies between square brackets, if any follow, unparsed. */
  private bracketedText(): string {
    const { tokens } = this;
    let text = '';
    if (!tokens.accept('[')) return text;
    while (tokens.next.kind !== 'end' && !/^[\];]$/.test(tokens.next.text)) text += tokens.take().text;
    tokens.expect(']');
    return text;
  }
}
