import { quote, unknownName } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { formatCount } from '../../text/format.js';
import { without } from '../edit.js';
import { ConfigNode } from '../node.js';
import { below, itemMarks, type SyntaxTree } from '../schema/syntax.js';
import { numberOrText } from '../syntax/scalar.js';
import { configSyntax } from '../validation/validate.js';
import { calculate, namesIn } from './formula.js';
import { interpolate, withOneSign } from './interpolate.js';
import { splitAtReferences } from './references.js';

const MAX_SUBSTITUTED = 16_000_000;
const MAX_CHAIN = 100;
const MAX_WARNINGS = 3;
const ARITHMETIC: SyntaxTree = { syntax: 'angle' };

/** Replaces each reference by its variable, and drops `variables`. */
export function substituteVariables(config: ConfigNode): ConfigNode {
  const rest = without(config, ['variables']);
  const variables = new Variables(config.child('variables'), config.child('sweep'));
  return variables.fill(rest, configSyntax()).withWarnings(variables.warnings);
}

interface Variable {
  readonly definition: ConfigNode;
  /** Its value for each kind of place. A definition that holds references is filled in by the syntax of its user. */
  readonly values: Map<SyntaxTree, ConfigNode>;
}

/** The variables of a config. Each may use those above it. */
export class Variables {
  /** About the places where a value has two readings. */
  readonly warnings: string[] = [];
  private readonly byName = new Map<string, Variable>();
  private substituted = 0;
  private chain = 0;

  constructor(
    section: ConfigNode,
    private readonly sweep?: ConfigNode,
  ) {
    if (!section.isMap && section.isGiven) section.fail('variables must be a map, such as {r: 1.5}');
    const plain: SyntaxTree = {};
    for (const [name, definition] of section.entries())
      this.byName.set(name, { definition, values: new Map([[plain, this.fill(definition, plain)]]) });
  }

  /** A value with no references left. `tree` holds the marks of the place where it stands. */
  fill(node: ConfigNode, tree: SyntaxTree): ConfigNode {
    if (node.isMap) return this.fillMap(node, tree);
    if (node.children) {
      const items = node.items().map((item) => this.fill(item, itemMarks(tree)));
      return items.every((item, i) => item === node.items()[i]) ? node : ConfigNode.list(items, node.place);
    }
    if (typeof node.value !== 'string' || !node.value.includes('${')) return node;
    const pieces = splitAtReferences(node.value);
    if (pieces.length === 3 && pieces[0] === '' && pieces[2] === '')
      return this.evaluate(pieces[1], node, tree).placed(node.place);
    const text = this.fillText(pieces, node, tree);
    // These parsers read --1 themselves, and a stored config's hash covers the text.
    const keepsSigns = tree.syntax === 'pauli' || tree.syntax === 'angle';
    return ConfigNode.scalar(numberOrText(keepsSigns ? text : withOneSign(text)), node.place);
  }

  private fillMap(node: ConfigNode, tree: SyntaxTree): ConfigNode {
    const written = node.entries();
    const filled = written.map(([template, child]) => {
      const key = template.includes('${') ? this.fillText(splitAtReferences(template), child, tree) : template;
      return [key, this.fill(child, below(tree, key))] as const;
    });
    if (filled.every(([key, child], i) => key === written[i][0] && child === written[i][1])) return node;
    if (new Map(filled).size < filled.length)
      node.fail('two keys of this map are equal once their variables are filled in');
    return ConfigNode.map(filled, node.place);
  }

  private fillText(pieces: readonly string[], user: ConfigNode, tree: SyntaxTree): string {
    const spelt = pieces.map((piece, i) => {
      if (i % 2 === 0) return piece;
      const { value, children } = this.evaluate(piece, user, tree);
      if (children) user.fail(`the variable ${piece} is a list or a map, and cannot stand inside text`);
      return String(value);
    });
    const warn: Warn = (problem) => {
      if (this.warnings.length < MAX_WARNINGS) this.warnings.push(user.warning(problem));
    };
    return user.locate(() => interpolate(spelt, tree.syntax, warn));
  }

  /** The value of what stands between the braces. Text that is exactly a variable's name is never arithmetic. */
  private evaluate(reference: string, user: ConfigNode, tree: SyntaxTree): ConfigNode {
    if (this.byName.has(reference) || this.isSwept(reference)) return this.lookUp(reference, user, tree);
    return ConfigNode.scalar(this.calculate(reference, user), user.place);
  }

  private calculate(reference: string, user: ConfigNode): number {
    const known = [...this.byName.keys(), ...Object.keys(this.sweep?.value ?? {})];
    const names = namesIn(reference, known);
    const isNoArithmetic = !names || (names.length > 0 && !names.some((name) => known.includes(name)));
    if (isNoArithmetic && /^(\w[\w.-]*)?$/.test(reference)) user.fail(this.undefinedVariable(reference));
    const values = new Map(names?.map((name) => [name, this.numberOf(name, user)]));
    return user.locate(() => calculate(reference, values));
  }

  /** A variable in arithmetic is a number, or text such as `pi/2` that gives one. */
  private numberOf(name: string, user: ConfigNode): number {
    const { value } = this.lookUp(name, user, ARITHMETIC);
    if (typeof value === 'number') return value;
    if (typeof value === 'string' && namesIn(value, [])?.length === 0)
      return user.locate(() => calculate(value, new Map()));
    const found = typeof value === 'string' ? quote(value) : value instanceof Object ? 'a list or a map' : value;
    return user.fail(`arithmetic needs a number, but the variable ${name} is ${found}`);
  }

  private lookUp(name: string, user: ConfigNode, tree: SyntaxTree): ConfigNode {
    const { definition, values } = this.byName.get(name) ?? user.fail(this.undefinedVariable(name));
    if (++this.chain > MAX_CHAIN) user.fail(`variables use one another deeper than the limit of ${MAX_CHAIN}`);
    const value = values.get(tree) ?? this.fill(definition, tree);
    this.chain--;
    values.set(tree, value);
    this.substituted += JSON.stringify(value.value).length;
    if (this.substituted > MAX_SUBSTITUTED)
      user.fail(`variables expand to more than the limit of ${formatCount(MAX_SUBSTITUTED)} characters`);
    return value;
  }

  private undefinedVariable(name: string): string {
    return this.isSwept(name)
      ? `only the sweep gives ${name} a value; run it all with \`ritz batch\`, or one point with --set ${name}=VALUE`
      : `${unknownName('variable', name, [...this.byName.keys()])} (define it under "variables")`;
  }

  private isSwept(name: string): boolean {
    return this.sweep?.child(name).value !== undefined;
  }
}
