import { InputError, type Warn } from '../errors.js';
import { range } from '../linalg/vectors.js';
import { formatCount } from '../text/format.js';
import { withValue } from './edit.js';
import { ConfigNode } from './node.js';
import type { ConfigData } from './schema/index.js';
import { validate } from './validate.js';
import { substituteVariables } from './variables.js';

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
    const isSweep = ([key]: [string, ConfigNode]): boolean => key.toLowerCase() === 'sweep';
    const template = ConfigNode.map(
      written.entries().filter((entry) => !isSweep(entry)),
      written.place,
    );
    const text = JSON.stringify(template.value);
    const definitions = template.child('variables');
    // The sweep may use the variables that do not depend on it.
    const constants = ConfigNode.map(
      definitions.entries().filter(([, { value }]) => !JSON.stringify(value).includes('${')),
      definitions.place,
    );
    const alone = ConfigNode.map([['variables', constants], ...written.entries().filter(isSweep)], written.place);
    const section = (await validate(substituteVariables(alone))).get('sweep');

    const size = section
      .entries()
      .reduce((product, [, { value }]) => product * (Array.isArray(value) ? value.length : (value.steps ?? 1)), 1);
    if (size > MAX_POINTS) section.fail(tooManyPoints(size));
    const axes = section.entries().map(([key, node]): Axis => {
      const used = text.includes(`\${${key}}`);
      const declared = definitions.child(key).value !== undefined;
      if (declared && !used) warn(`the sweep varies ${key}, but the config never uses \${${key}}`);
      if (/^(sweep|warm_start)\b/i.test(key)) throw new InputError(`${key} cannot be swept`, node.keyLocation);
      return { key, path: used || declared ? ['variables', key] : key.split('.'), values: valuesOf(node) };
    });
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
    let [stride, template] = [this.size, this.template];
    const point = this.axes.map(({ key, path, values }) => {
      stride /= values.length;
      const value = values[Math.floor(index / stride) % values.length];
      template = path[0] === 'variables' ? withVariable(template, path, value) : withValue(template, path, value);
      return [key, value.value];
    });
    return { point: Object.fromEntries(point), template };
  }
}

export function tooManyPoints(size: number): string {
  const count = size < 1e15 ? formatCount(size) : size.toExponential(1);
  return `${count} points are more than the limit of ${formatCount(MAX_POINTS)} for one batch; sweep fewer values, or split it`;
}

/** A variable that only the sweep defines goes first, so that the others may use it. */
function withVariable(template: ConfigNode, path: readonly string[], value: ConfigNode): ConfigNode {
  const definitions = template.child('variables');
  if (path.length > 2 || (definitions.child(path[1]).value !== undefined && value.value !== null))
    return withValue(template, path, value);
  const others = definitions.entries().filter(([name]) => name !== path[1]);
  return withValue(template, ['variables'], ConfigNode.map([[path[1], value], ...others], definitions.place));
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
