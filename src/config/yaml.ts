// YAML and JSON text to located nodes. The library's own conversion is not used: it forgets places, lets
// cycles of aliases pass, and checks duplicate keys in quadratic time.
import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, parseDocument, type YAMLMap } from 'yaml';
import { quote } from '../catalog.js';
import { formatBytes, formatCount } from '../text/format.js';
import { failAt, type Source } from '../text/source.js';
import { BIT_STRING, readFlow } from './flow.js';
import { ConfigNode, type Place, type Scalar } from './node.js';

const MAX_CONFIG_BYTES = 32 * 2 ** 20;
const MAX_NESTING = 64;
export const MAX_REPEATED_VALUES = 1_000_000;

// Inside [...] YAML takes the braces of an unquoted ${r} for a map, so they pass the parser in disguise.
const disguised = (text: string): string => text.replace(/\$\{(\w+)\}/g, '$$\ue000$1\ue001');
const revealed = (text: string): string => text.replace(/\$\ue000(\w+)\ue001/g, '$${$1}');

export function parseYaml(source: Source, folder: string): ConfigNode {
  if (source.text.length > MAX_CONFIG_BYTES) {
    failAt(
      source,
      0,
      `the config is larger than the limit of ${formatBytes(MAX_CONFIG_BYTES)}; put long Hamiltonians in a file of their own`,
    );
  }
  refuseDeepBrackets(source);
  const start = { source, folder, offset: 0 };
  return readFlow(start, source.text.length) ?? parseAround(start, flowItems(start));
}

const OPTIONS = {
  schema: 'core',
  stringKeys: true,
  uniqueKeys: false,
  prettyErrors: false,
  merge: false,
  resolveKnownTags: false,
} as const;

/** Items that are already read, each with its text, by their offsets. */
type Ready = ReadonlyMap<number, { readonly node: ConfigNode; readonly text: string }>;

/** Long lists are mostly lines such as `- [0.5, XX]` or `- {gate: H, wires: [0]}`. */
function flowItems(start: Place): Ready {
  const ready = new Map();
  for (const { 1: dash, 2: text, index } of start.source.text.matchAll(/^( *- )([[{].*[\]}])$/gm)) {
    const offset = index + dash.length;
    const node = readFlow({ ...start, offset }, offset + text.length);
    if (node) ready.set(offset, { node, text });
  }
  return ready;
}

/** The library sees a blank word in place of each ready item. If one proves to be no item, it sees them all. */
function parseAround(start: Place, ready: Ready): ConfigNode {
  const { source, folder } = start;
  const blanked = source.text.replace(/[[{].*/g, (text, offset) =>
    ready.has(offset) ? '_'.repeat(text.length) : text,
  );
  const { contents, errors, warnings } = parseDocument(disguised(blanked), OPTIONS);
  const fault = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (fault && ready.size === 0) failAt(source, fault.pos[0], `not valid YAML: ${ADVICE[fault.code] ?? fault.message}`);
  const converter = new Converter(source, folder, ready);
  const config = fault ? undefined : converter.convert(contents, start, 0);
  return config && converter.readyUsed === ready.size ? config : parseAround(start, new Map());
}

const TOO_DEEP = `values are nested deeper than the limit of ${MAX_NESTING}`;

const ADVICE: Readonly<Record<string, string>> = {
  MULTIPLE_DOCS: 'a config is one document, and this starts a second',
  NON_STRING_KEY: 'a key must be plain text',
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: 'indent with spaces, not tabs',
};

/** The parser would spend seconds on a long run of brackets before its stack ran out. */
function refuseDeepBrackets(source: Source): void {
  const run = new RegExp(`(?:[[{]\\s*|- +){${MAX_NESTING + 1}}`).exec(
    source.text.replace(/^\s*#.*/gm, (line) => ' '.repeat(line.length)),
  );
  if (run) failAt(source, run.index, TOO_DEEP);
}

class Converter {
  private readonly anchors = new Map<string, { node: ConfigNode; size: number } | undefined>();
  private values = 0;
  private repeated = 0;
  readyUsed = 0;

  constructor(
    private readonly source: Source,
    private readonly folder: string,
    private readonly ready: Ready,
  ) {}

  convert(node: ParsedNode | null, outer: Place, depth: number): ConfigNode {
    const place = {
      source: this.source,
      folder: this.folder,
      offset: node?.range[0] ?? outer.offset,
      keyOffset: outer.keyOffset,
    };
    if (depth > MAX_NESTING) failAt(this.source, place.offset, TOO_DEEP);
    if (node === null) return ConfigNode.scalar(null, place);
    if (isAlias(node)) return this.repeat(node, place);

    const before = this.values++;
    if (node.anchor) this.anchors.delete(node.anchor);
    const converted = this.content(node, place, depth + 1);
    if (node.anchor) this.anchors.set(node.anchor, { node: converted, size: this.values - before });
    return converted;
  }

  private content(node: Exclude<ParsedNode, Alias.Parsed>, place: Place, depth: number): ConfigNode {
    if (isMap(node)) return this.map(node, place, depth);
    if (isSeq(node)) {
      const inner = { ...place, keyOffset: undefined };
      return ConfigNode.list(
        node.items.map((item) => this.convert(item, inner, depth)),
        place,
      );
    }
    const item = this.ready.get(place.offset);
    if (item?.text.length === node.source.length) {
      this.readyUsed++;
      this.values += item.text.split(',').length;
      return item.node;
    }
    const value = BIT_STRING.test(node.source) ? node.source : (node.value as Scalar);
    return ConfigNode.scalar(typeof value === 'string' ? revealed(value) : value, place);
  }

  private map({ items }: YAMLMap.Parsed, place: Place, depth: number): ConfigNode {
    const entries = new Map<string, ConfigNode>();
    const inherited: ConfigNode[] = [];
    for (const { key, value } of items) {
      const name = isScalar(key) ? revealed(String(key.value)) : '';
      const keyOffset = key?.range[0] ?? place.offset;
      const child = this.convert(value, { ...place, offset: keyOffset, keyOffset }, depth);
      if (entries.has(name)) failAt(this.source, keyOffset, `the key ${quote(name)} is given twice; keep one`);
      if (name !== '<<') entries.set(name, child);
      else for (const base of child.isMap ? [child] : child.items()) inherited.push(base);
    }
    for (const [name, child] of inherited.flatMap((base) => base.entries()))
      if (!entries.has(name)) entries.set(name, child);
    return ConfigNode.map(entries, place);
  }

  private repeat({ source: name }: Alias, place: Place): ConfigNode {
    const anchor =
      this.anchors.get(name) ??
      failAt(this.source, place.offset, `the alias *${name} needs a complete anchor &${name} before it`);
    this.values += anchor.size;
    this.repeated += anchor.size;
    if (this.repeated > MAX_REPEATED_VALUES) {
      failAt(
        this.source,
        place.offset,
        `aliases expand to more than the limit of ${formatCount(MAX_REPEATED_VALUES)} values`,
      );
    }
    return anchor.node.placed({ ...anchor.node.place, keyOffset: place.keyOffset });
  }
}
