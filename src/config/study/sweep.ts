import type { Catalog, Named } from '../../catalog.js';
import { families } from '../../circuits/ansatz/families.js';
import { InputError, type Warn } from '../../errors.js';
import { gradientMethods } from '../../estimation/gradients/methods.js';
import { models } from '../../hamiltonians/models/models.js';
import { optimizers } from '../../optimizers/optimizers.js';
import { backends } from '../../sim/backends.js';
import { formatCount } from '../../text/format.js';
import { pathOf, startsWith, withAssignment, without, withValue } from '../edit.js';
import { countFrames, NO_XYZ_FILE, xyzFileOf } from '../frames.js';
import { ConfigNode } from '../node.js';
import type { ConfigData } from '../schema/index.js';
import { below, type SyntaxTree } from '../schema/syntax.js';
import { decimalCommaWarnings, packedSweepWarnings, refuseTypedRange } from '../validation/number-lists.js';
import { configSyntax, validate } from '../validation/validate.js';
import { usesOf, usesVariable } from '../variables/references.js';
import { Variables } from '../variables/variables.js';
import { STUDY_KEYS } from './cases.js';
import { countValues, type SweepEntry, valuesOf } from './sweep-values.js';

export const MAX_POINTS = 100_000;

const UNSWEPT_KEYS = ['sweep', 'warm_start', ...STUDY_KEYS];
const FRAME = ['hamiltonian', 'frame'];

/** The value of each swept key. */
export type SweptValues = Readonly<Record<string, unknown>>;

export interface SweptCase {
  /** Undefined for a config that has no cases. */
  readonly name?: string;
  readonly sweep: Sweep;
}

export interface SweepAxis {
  readonly key: string;
  readonly path: readonly string[];
  readonly values: readonly ConfigNode[];
}

/** A config and the product of its sweep's entries, the last varying fastest. Without a sweep it is one point. */
export class Sweep {
  readonly size: number;

  private constructor(
    /** The config as it was written. */
    private readonly written: ConfigNode,
    /** The config without its sweep and cases, and with its variables not yet filled in. */
    readonly template: ConfigNode,
    readonly axes: readonly SweepAxis[],
  ) {
    this.size = axes.reduce((product, { values }) => product * values.length, 1);
  }

  /** For a case, `whole` is the config that it was laid over, whose variables the case may have no use for. */
  static async read(written: ConfigNode, warn: Warn, whole = written): Promise<Sweep> {
    const template = without(written, ['sweep', ...STUDY_KEYS]);
    const section = await readSection(written, warn);
    const entries = section
      .entries()
      .map(([key, entry]): [string, SweepEntry] => [
        key,
        (entry.value === 'all' ? allFrames(written, key) : entry).as(),
      ]);
    const size = entries.reduce((product, [, entry]) => product * countValues(entry), 1);
    if (size > MAX_POINTS) section.fail(tooManyPoints(size));
    const axes = entries.map(([key, entry]): SweepAxis => {
      const path = pathOf(pathOf(whole, key)[0] === 'variables' ? whole : written, key);
      if (UNSWEPT_KEYS.includes(path[0])) throw new InputError(`${key} cannot be swept`, entry.keyLocation);
      if (path[0] === 'variables' && path.length === 2 && !usesVariable(without(whole, ['sweep']), path[1]))
        warn(`the sweep varies ${key}, but the config never uses \${${path[1]}}`);
      return { key, path, values: valuesOf(entry) };
    });
    for (const axis of axes) {
      const first = axes.find(({ path }) => path.length === axis.path.length && startsWith(path, axis.path));
      if (first !== axis)
        throw new InputError(
          `${axis.key} is swept twice, as ${first?.key} too; keep one`,
          section.child(axis.key).keyLocation,
        );
    }
    return new Sweep(written, template, axes);
  }

  get keys(): string[] {
    return this.axes.map(({ key }) => key);
  }

  /** How many points in a row differ only in the last key. */
  get lineLength(): number {
    return this.axes.at(-1)?.values.length ?? 1;
  }

  /** The marks of each place at, above or below `path` that an axis changes. None if it leaves that part alone. */
  reach(axis: SweepAxis, path: readonly string[]): SyntaxTree[] {
    return reachOf(this.written, axis.path, path);
  }

  /** Whether an axis is a variable that only other cases use. */
  isIdle({ path }: SweepAxis): boolean {
    return path[0] === 'variables' && usesOf(this.written, path[1], {}, this.template).length === 0;
  }

  valuesAt(index: number): SweptValues {
    return Object.fromEntries(this.chosenAt(index).map(({ key, node }) => [key, node.value]));
  }

  /** The config at one point, with its variables not yet filled in. */
  templateAt(index: number): ConfigNode {
    // A section is set before the keys inside it, which it would overwrite.
    const template = this.chosenAt(index)
      .toSorted((a, b) => a.path.length - b.path.length)
      .reduce((config, { path, node }) => withAssignment(config, path, node), this.template);
    return this.axes.reduce(withoutRivalOptions, template);
  }

  private chosenAt(index: number): { key: string; path: readonly string[]; node: ConfigNode }[] {
    let stride = this.size;
    return this.axes.map(({ key, path, values }) => {
      stride /= values.length;
      return { key, path, node: values[Math.floor(index / stride) % values.length] };
    });
  }
}

function reachOf(written: ConfigNode, swept: readonly string[], path: readonly string[]): SyntaxTree[] {
  if (swept[0] !== 'variables')
    return startsWith(swept, path) || startsWith(path, swept) ? [swept.reduce(below, configSyntax())] : [];

  return usesOf(written, swept[1], path.reduce(below, configSyntax()), written.at(path));
}

/** `all` as the range of the frames in the config's XYZ file. */
function allFrames(written: ConfigNode, key: string): ConfigNode {
  const sweep = written.child('sweep');
  const entry = sweep.child(key);
  const changes = (other: string, path: readonly string[]): boolean =>
    reachOf(written, pathOf(written, other), path).length > 0;
  if (!changes(key, FRAME)) entry.fail(`only hamiltonian.frame can be swept over "all"; give ${key} a list or a range`);
  const file = xyzFileOf(written.child('hamiltonian'));
  const paths = [
    ['hamiltonian', 'file'],
    ['hamiltonian', 'molecule', 'xyz'],
  ];
  const rival = sweep.entries().find(([other]) => paths.some((path) => changes(other, path)));
  if (rival)
    entry.fail(`"all" counts the frames of one file, but ${rival[0]} is swept too; make each file one of "cases"`);
  if (file.value === undefined) entry.fail(NO_XYZ_FILE);
  const swept = sweep.entries().map(([other]): [string, ConfigNode] => [other, ConfigNode.scalar(0, sweep.place)]);
  const variables = new Variables(ConfigNode.map([...swept, ...written.child('variables').entries()], sweep.place));
  const count = countFrames(variables.fill(file, {})) || entry.fail(NO_XYZ_FILE);
  return ConfigNode.of({ from: 0, to: count - 1 }, entry.place);
}

/** The `sweep` section, checked and with its variables filled in. It may use those that use no others. */
async function readSection(config: ConfigNode, warn: Warn): Promise<ConfigNode<ConfigData['sweep']>> {
  const written = config.child('sweep');
  if (written.value === undefined) return written.as();
  const definitions = config.child('variables');
  const constants = definitions.entries().filter(([, { value }]) => !JSON.stringify(value).includes('${'));
  const variables = new Variables(ConfigNode.map(constants, definitions.place), written);
  const plain = variables.fill(written, {});
  const axes = plain.entries().map(([key, values]): [string, ConfigNode] => {
    const asWritten = written.child(key);
    if (!Array.isArray(values.value)) return [key, values];
    const target = targetOf(config, key);
    checkValues(values, target, warn);
    if (!asWritten.children) return [key, values];
    // Each value is filled in by the syntax of the place that it goes to.
    const items = asWritten.items().map((item) => variables.fill(item, target));
    return [key, ConfigNode.list(items, values.place)];
  });
  const section = plain.isMap ? ConfigNode.map(axes, plain.place) : plain;
  return (await validate(ConfigNode.map([['sweep', section]], config.place))).get('sweep');
}

/** The marks of the place where the values of a swept key end up. For a variable, the first marked place. */
function targetOf(config: ConfigNode, key: string): SyntaxTree {
  const path = pathOf(config, key);
  if (path[0] !== 'variables') return path.reduce(below, configSyntax());
  return usesOf(config, path[1], configSyntax()).find(({ syntax }) => syntax && !syntax.startsWith('file')) ?? {};
}

/** Where the values are real numbers, or parts of a formula, checks that the list was meant as YAML reads it. */
function checkValues(values: ConfigNode, { syntax }: SyntaxTree, warn: Warn): void {
  if (syntax === undefined || syntax.startsWith('file') || syntax === 'result') return;
  for (const warning of [...decimalCommaWarnings(values), ...packedSweepWarnings(values)]) warn(warning);
  for (const item of values.items()) refuseTypedRange(item);
}

export function tooManyPoints(size: number): string {
  const count = size < 1e15 ? formatCount(size) : size.toExponential(1);
  return `${count} points are more than the limit of ${formatCount(MAX_POINTS)} for one batch; sweep fewer values, or split it`;
}

const TYPED_SECTIONS = new Map<string, Pick<Catalog<Named>, 'find'>>([
  ['ansatz.type', families],
  ['backend.type', backends],
  ['gradient.type', gradientMethods],
  ['hamiltonian.model.type', models],
  ['optimizer.type', optimizers],
]);

/** Where a type is swept, an option goes to the types that have it: `stepsize` to adam, and not to lbfgs. */
function withoutRivalOptions(template: ConfigNode, { path, values }: SweepAxis): ConfigNode {
  const catalog = TYPED_SECTIONS.get(path.join('.'));
  const where = path.slice(0, -1);
  const section = template.at(where);
  if (!catalog || !section.isMap) return template;
  const takes = (type: ConfigNode, key: string): boolean => key in (catalog.find(String(type.value))?.options ?? {});
  const kept = section
    .entries()
    .filter(([key]) => takes(section.child('type'), key) || !values.some((type) => takes(type, key)));
  return withValue(template, where, ConfigNode.map(kept, section.place));
}
