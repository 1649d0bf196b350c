// The statements of an OpenQASM program that declare something: registers, numbers, inputs, aliases and gates.
import { range } from '../../linalg/vectors.js';
import { namedAngle } from '../angle.js';
import type { CircuitToken, Tokens } from '../tokens.js';
import type { GateDefinitions } from './calls.js';
import { unescapedName } from './names.js';
import type { Operands } from './operands.js';
import type { Deferred, Symbols } from './symbols.js';
import type { Timeline } from './timeline.js';
import { isNumberType } from './values.js';

const DECLARATION = /^(qreg|qubit|creg|bit|input|output|const|float|angle|int|uint|gate|opaque|include|let)$/;
const VALUE_COMMENT = /;[ \t]*\/\/ value: (-?[\d.]+(?:e[-+]?\d+)?)[ \t]*$/imy;

export const isDeclaration = (keyword: string): boolean => DECLARATION.test(keyword);

export class Declarations {
  readonly inputs = new Set<string>();
  /** The values that comments give to inputs. */
  readonly values = new Map<string, number>();

  /** `readMeasurement` reads and carries out the right side of `bit c = measure q`. */
  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    private readonly operands: Operands,
    private readonly timeline: Timeline,
    private readonly definitions: GateDefinitions,
    private readonly readMeasurement: () => void,
  ) {}

  /** After its keyword. */
  read(keyword: CircuitToken): void {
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
    const { tokens, symbols } = this;
    const name = tokens.expectA('name', 'a name');
    tokens.expect('=');
    let wires = this.operands.qubits()(symbols.scope);
    while (tokens.accept('+')) {
      tokens.expect('+');
      wires = [wires, this.operands.qubits()(symbols.scope)].flat();
      if (new Set(wires).size < wires.length) tokens.fail('++ cannot join a register to a part of itself', name);
    }
    symbols.declareQubits(name, wires);
  }

  private qubitRegister(): void {
    const { name, size } = this.sizedName();
    const first = this.timeline.qubits;
    if (first > 0 && this.symbols.registers.size === 0)
      this.tokens.fail('a program with physical qubits declares none', name);
    if (size !== undefined && size < 1) this.tokens.fail('a register needs at least one qubit', name);
    this.timeline.widen(first + (size ?? 1), name);
    this.symbols.declareQubits(name, size === undefined ? first : range(size).map((i) => first + i));
  }

  private bitRegister(keyword: CircuitToken): void {
    const { tokens } = this;
    if (keyword.text === 'output') tokens.expect('bit');
    const { name, size = 1 } = this.sizedName();
    this.symbols.declareBits(name, size);
    if (!tokens.accept('=')) return;
    if (tokens.next.kind === 'string') tokens.take();
    else this.readMeasurement();
  }

  private variable(keyword: CircuitToken): void {
    const { tokens, symbols } = this;
    const word = isNumberType(keyword.text) ? keyword : tokens.take();
    const isInput = keyword.text === 'input';
    if (!isNumberType(word.text) || (isInput && word.text.endsWith('int')))
      this.tokens.fail(`this type cannot be simulated; declare each parameter as "input float NAME;"`, word);
    const type = { name: word.text, bits: symbols.width() };
    const name = tokens.expectA('name', 'a name');
    if (!isInput) {
      tokens.expect('=');
      symbols.declareValue(name, symbols.typed(type)(symbols.scope));
      return;
    }
    if (type.name === 'angle') symbols.types.warnOfUnwrapped(word);
    const parameter = unescapedName(name.text);
    if (this.inputs.has(parameter)) tokens.fail(`the name ${parameter} is already taken`, name);
    symbols.declareValue(name, namedAngle(parameter));
    this.inputs.add(parameter);
    VALUE_COMMENT.lastIndex = tokens.next.offset;
    const value = Number(VALUE_COMMENT.exec(tokens.source.text)?.[1]);
    if (Number.isFinite(value)) this.values.set(parameter, value);
  }

  /** Version 3 puts the size before the name, and version 2 after it. */
  private sizedName(): { name: CircuitToken; size?: number } {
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
}
