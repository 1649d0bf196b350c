import { isAbsolute, join } from 'node:path';
import { InputError, type Located, type Location, locating } from '../errors.js';
import { readSource } from '../text/read.js';
import type { Source } from '../text/source.js';

export type Scalar = string | number | boolean | null;

/** Where a value was written: its offset in a text, and the folder that its paths start from. */
export interface Place {
  readonly source: Source;
  readonly folder: string;
  readonly offset: number;
  readonly keyOffset?: number;
  /** At the root of a config: the warnings that its settings, variables and lists drew while it was loaded. */
  readonly warnings?: readonly string[];
}

type Children = readonly ConfigNode[] | ReadonlyMap<string, ConfigNode>;
type KeyOf<T> = T extends readonly unknown[] ? never : T extends object ? keyof T & string : never;
type Field<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : undefined) : undefined;
type Item<T> = unknown extends T ? unknown : T extends readonly (infer Each)[] ? Each : never;
type Entry<T> = unknown extends T
  ? unknown
  : T extends readonly unknown[]
    ? never
    : T extends object
      ? T[keyof T]
      : never;

/** A value of a config that knows where it was written, so that any reader can give a located error. */
export class ConfigNode<T = unknown> {
  private constructor(
    readonly value: T,
    readonly place: Place,
    readonly children?: Children,
  ) {}

  static scalar(value: Scalar, place: Place): ConfigNode {
    return new ConfigNode(value, place);
  }

  static list(items: readonly ConfigNode[], place: Place): ConfigNode {
    const values = items.map(({ value }) => value);
    return new ConfigNode(values, place, items);
  }

  static map(entries: Iterable<readonly [string, ConfigNode]>, place: Place): ConfigNode {
    const children = new Map(entries);
    return new ConfigNode(Object.fromEntries([...children].map(([key, { value }]) => [key, value])), place, children);
  }

  /** Plain data, all of it placed at one spot. */
  static of(value: unknown, place: Place): ConfigNode {
    if (Array.isArray(value))
      return ConfigNode.list(
        value.map((item) => ConfigNode.of(item, place)),
        place,
      );
    if (typeof value !== 'object' || value === null) return new ConfigNode(value, place);
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    return ConfigNode.map(
      entries.map(([key, each]) => [key, ConfigNode.of(each, place)]),
      place,
    );
  }

  get isMap(): boolean {
    return this.children instanceof Map;
  }

  /** Whether there is a value: the key is neither missing nor left empty. */
  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** The value under a key. Where there is none, its `value` is undefined and its place is this one. */
  get<Key extends KeyOf<T>>(key: Key): ConfigNode<Field<T, Key>> {
    return this.child(key) as ConfigNode<Field<T, Key>>;
  }

  /** As `get`, for a key or an index that only the data knows. */
  child(key: string): ConfigNode {
    const { children } = this;
    const found = Array.isArray(children) ? children[Number(key)] : (children as Map<string, ConfigNode>)?.get(key);
    return found ?? new ConfigNode(undefined, this.place);
  }

  /** The value at the end of a path of keys and indices. */
  at(path: readonly string[]): ConfigNode {
    return path.reduce<ConfigNode>((node, key) => node.child(key), this);
  }

  /** A list's items; none for anything else. */
  items(): readonly ConfigNode<Item<T>>[] {
    return Array.isArray(this.children) ? this.children : [];
  }

  /** A map's keys and values in their written order; none for anything else. */
  entries(): [string, ConfigNode<Entry<T>>][] {
    return this.children instanceof Map ? [...this.children] : [];
  }

  /** The same value, as the type that a check has shown it to have. */
  as<Narrowed>(): ConfigNode<Narrowed> {
    return this as ConfigNode<unknown> as ConfigNode<Narrowed>;
  }

  /** The same value at another place. */
  placed(place: Place): ConfigNode<T> {
    return new ConfigNode(this.value, place, this.children);
  }

  /** The same value, with further warnings for whoever reads it. */
  withWarnings(added: readonly string[]): ConfigNode<T> {
    const { place } = this;
    return added.length === 0 ? this : this.placed({ ...place, warnings: [...(place.warnings ?? []), ...added] });
  }

  /** A warning that opens with this place, as an error does. */
  warning(problem: string): string {
    return new InputError(problem, this.location).message;
  }

  get location(): Location {
    return this.place.source.locate(this.place.offset);
  }

  /** The place of the key above this value. */
  get keyLocation(): Location {
    return this.place.source.locate(this.place.keyOffset ?? this.place.offset);
  }

  fail(problem: string): never {
    throw new InputError(problem, this.location);
  }

  /** Runs `work`, and places here any input error that has no place, whether thrown or rejected. */
  locate<Result>(work: () => Result): Result {
    return locating(() => this.location, work);
  }

  /** A value that was read from this node, with its place, for the layers below. */
  holding<Value>(value: Value): Located<Value> {
    const { source, offset } = this.place;
    return { value, where: () => source.locate(offset) };
  }

  /** As `holding`, at the place of the key above this node. */
  holdingAtKey<Value>(value: Value): Located<Value> {
    const { source, offset, keyOffset = offset } = this.place;
    return { value, where: () => source.locate(keyOffset) };
  }

  /** This value with its place, for the layers below. */
  get located(): Located<T> {
    return this.holding(this.value);
  }

  /** A scalar as text for a parser, whose offsets lead back into the config. */
  get source(): Source {
    const text = String(this.value);
    return { text, locate: (offset) => this.place.source.locate(writtenOffset(text, offset, this.place)) };
  }

  /** A scalar as a path, from the folder of the config that holds it. */
  get path(): string {
    const path = String(this.value);
    return path === '-' || isAbsolute(path) ? path : join(this.place.folder, path);
  }

  readFile(): Source {
    return this.locate(() => readSource(this.path));
  }
}

/** YAML folds and indents a scalar, but keeps its other characters in order, until an escape or a variable. */
function writtenOffset(text: string, offset: number, { source, offset: start }: Place): number {
  const opening = /["']|[|>][^\n]*\n|/y;
  opening.lastIndex = start;
  let at = start + (opening.exec(source.text)?.[0].length ?? 0);
  for (let i = 0; i <= Math.min(offset, text.length - 1); i++) {
    if (/\s/.test(text[i])) continue;
    while (/\s/.test(source.text[at] ?? '')) at++;
    if (source.text[at] !== text[i]) return start;
    if (i < offset) at++;
  }
  return at;
}
