import type { Catalog, Named } from '../catalog.js';
import { families } from '../circuits/ansatz/families.js';
import { InputError, type Warn } from '../errors.js';
import { gradientMethods } from '../estimation/gradients/methods.js';
import { models } from '../hamiltonians/models/models.js';
import { range } from '../linalg/vectors.js';
import { optimizers } from '../optimizers/optimizers.js';
import { backends } from '../sim/backends.js';
import { formatCount } from '../text/format.js';
import { pathOf, startsWith, withAssignment, withValue } from './edit.js';
import { ConfigNode } from './node.js';
import { refuseDecimalCommas, refuseTypedRange } from './number-lists.js';
import { usesOf, usesVariable } from './references.js';
import type { ConfigData } from './schema/index.js';
import { below, type SyntaxTree } from './schema/syntax.js';
import { configSyntax, validate } from './validate.js';
import { Variables } from './variables.js';

export const MAX_POINTS = 100_000;

interface Axis {
  readonly key: string;
  readonly path: readonly string[];
  readonly values: readonly ConfigNode[];
}

/** A config and the product of its sweep's entries, the last varying fastest. Without a sweep it is one point. */
export class Sweep {
  readonly size: number;

  private constructor(
    /** The config without its sweep, and with its variables not yet filled in. */
    readonly template: ConfigNode,
    private readonly axes: readonly Axis[],
  ) {
    this.size = axes.reduce((product, { values }) => product * values.length, 1);
  }

  static async read(written: ConfigNode, warn: Warn): Promise<Sweep> {
    const template = withValue(written, ['sweep'], ConfigNode.scalar(null, written.place));
    const section = await readSection(written.child('sweep'), template);
    const size = section
      .entries()
      .reduce((product, [, { value }]) => product * (Array.isArray(value) ? value.length : (value.steps ?? 1)), 1);
    if (size > MAX_POINTS) section.fail(tooManyPoints(size));
    const axes = section.entries().map(([key, node]): Axis => {
      const path = pathOf(template, key);
      if (/^(sweep|warm_start)$/.test(path[0])) throw new InputError(`${key} cannot be swept`, node.keyLocation);
      if (path[0] === 'variables' && path.length === 2 && !usesVariable(template, path[1]))
        warn(`the sweep varies ${key}, but the config never uses \${${path[1]}}`);
      return { key, path, values: valuesOf(node) };
    });
    for (const axis of axes) {
      const first = axes.find(({ path }) => path.length === axis.path.length && startsWith(path, axis.path));
      if (first !== axis)
        throw new InputError(
          `${axis.key} is swept twice, as ${first?.key} too; keep one`,
          section.child(axis.key).keyLocation,
        );
    }
    return new Sweep(template, axes);
  }

  get keys(): string[] {
    return this.axes.map(({ key }) => key);
  }

  /** How many points in a row differ only in the last key. */
  get lineLength(): number {
    return this.axes.at(-1)?.values.length ?? 1;
  }

  at(index: number): { readonly point: Readonly<Record<string, unknown>>; readonly template: ConfigNode } {
    let stride = this.size;
    const chosen = this.axes.map(({ key, path, values }) => {
      stride /= values.length;
      return { key, path, node: values[Math.floor(index / stride) % values.length] };
    });
    // A section is set before the keys inside it, which it would overwrite.
    const template = chosen
      .toSorted((a, b) => a.path.length - b.path.length)
      .reduce((config, { path, node }) => withAssignment(config, path, node), this.template);
    return {
      point: Object.fromEntries(chosen.map(({ key, node }) => [key, node.value])),
      template: this.axes.reduce(withoutRivalOptions, template),
    };
  }
}

/** The `sweep` section, checked and with its variables filled in. It may use those that use no others. */
async function readSection(written: ConfigNode, template: ConfigNode): Promise<ConfigNode<ConfigData['sweep']>> {
  if (written.value === undefined) return written.as();
  const definitions = template.child('variables');
  const constants = definitions.entries().filter(([, { value }]) => !JSON.stringify(value).includes('${'));
  const variables = new Variables(ConfigNode.map(constants, definitions.place), written);
  const plain = variables.fill(written, {});
  const axes = plain.entries().map(([key, values]): [string, ConfigNode] => {
    const asWritten = written.child(key);
    if (!Array.isArray(values.value)) return [key, values];
    const target = targetOf(template, key);
    checkValues(values, target);
    if (!asWritten.children) return [key, values];
    // Each value is filled in by the syntax of the place that it goes to.
    const items = asWritten.items().map((item) => variables.fill(item, target));
    return [key, ConfigNode.list(items, values.place)];
  });
  const section = plain.isMap ? ConfigNode.map(axes, plain.place) : plain;
  return (await validate(ConfigNode.map([['sweep', section]], template.place))).get('sweep');
}

/** The marks of the place where the values of a swept key end up. For a variable, the first marked place. */
function targetOf(template: ConfigNode, key: string): SyntaxTree {
  const path = pathOf(template, key);
  if (path[0] !== 'variables') return path.reduce(below, configSyntax());
  return usesOf(template, path[1], configSyntax()).find(({ syntax }) => syntax && !syntax.startsWith('file')) ?? {};
}

/** Where the values are real numbers, or parts of a formula, refuses the lists that were not meant as YAML reads them. */
function checkValues(values: ConfigNode, { syntax }: SyntaxTree): void {
  if (syntax === undefined || syntax.startsWith('file') || syntax === 'result') return;
  refuseDecimalCommas(values);
  for (const item of values.items()) refuseTypedRange(item);
}

export function tooManyPoints(size: number): string {
  const count = size < 1e15 ? formatCount(size) : size.toExponential(1);
  return `${count} points are more than the limit of ${formatCount(MAX_POINTS)} for one batch; sweep fewer values, or split it`;
}

const TYPED_SECTIONS: Readonly<Record<string, Pick<Catalog<Named>, 'find'>>> = {
  'ansatz.type': families,
  'backend.type': backends,
  'gradient.type': gradientMethods,
  'hamiltonian.model.type': models,
  'optimizer.type': optimizers,
};

/** Where a type is swept, an option goes to the types that have it: `stepsize` to adam, and not to lbfgs. */
function withoutRivalOptions(template: ConfigNode, { path, values }: Axis): ConfigNode {
  const catalog = TYPED_SECTIONS[path.join('.')];
  const where = path.slice(0, -1);
  const section = where.reduce((node, key) => node.child(key), template);
  if (!catalog || !section.isMap) return template;
  const takes = (type: ConfigNode, key: string): boolean => key in (catalog.find(String(type.value))?.options ?? {});
  const kept = section
    .entries()
    .filter(([key]) => takes(section.child('type'), key) || !values.some((type) => takes(type, key)));
  return withValue(template, where, ConfigNode.map(kept, section.place));
}

function valuesOf(node: ConfigNode<NonNullable<ConfigData['sweep']>[string]>): readonly ConfigNode[] {
  // An unknown key is reported where the sweep names it.
  const named = (item: ConfigNode): ConfigNode => item.placed({ ...item.place, keyOffset: node.place.keyOffset });
  if (Array.isArray(node.value)) return node.items().map(named);
  const { from, to, steps, spacing } = node.value;
  if (from === undefined || to === undefined || steps === undefined)
    node.fail('a range needs from, to and steps, such as {from: 0.5, to: 3, steps: 26}');
  if (steps === 1 && from !== to) node.fail('steps counts the values, both ends included, so it must be at least 2');
  if (spacing === 'log' && !(from * to > 0)) node.fail('log spacing needs from and to of one sign, and neither zero');
  return range(steps).map((k) => {
    const share = k / Math.max(1, steps - 1);
    const value =
      spacing === 'log'
        ? from * (to / from) ** share
        : rounded(from + share * (to - from), Math.max(Math.abs(from), Math.abs(to)));
    return ConfigNode.scalar(k === 0 ? from : k === steps - 1 ? to : Number(value.toPrecision(14)), node.place);
  });
}

/** To 14 digits of the range's size, so that 0.1 + 0.2 is 0.3, and the middle of -0.3 to 0.3 is 0. */
function rounded(value: number, size: number): number {
  const unit = 10 ** (Math.floor(Math.log10(size || 1)) - 13);
  return Math.round(value / unit) * unit;
}
