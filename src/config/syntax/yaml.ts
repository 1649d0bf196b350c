// YAML and JSON text to located nodes. The library's own conversion is not used: it forgets places, lets
// cycles of aliases pass, and checks duplicate keys in quadratic time.
import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, parseDocument, type YAMLMap } from 'yaml';
import { quote } from '../../catalog.js';
import { formatBytes, formatCount } from '../../text/format.js';
import { failAt, type Source } from '../../text/source.js';
import { ConfigNode, type Place, type Scalar } from '../node.js';
import { readJson, skipComments } from './json.js';
import { BIT_STRING } from './scalar.js';

const MAX_CONFIG_BYTES = 32 * 2 ** 20;
const MAX_NESTING = 64;
const MAX_REPEATED_VALUES = 1_000_000;

// Inside [...] YAML takes the braces of an unquoted ${r} for a map, so they pass the parser in disguise.
const disguised = (text: string): string => text.replace(/\$\{([\w.-]+)\}/g, '$$\ue000$1\ue001');
const revealed = (text: string): string => text.replace(/\$\ue000([\w.-]+)\ue001/g, '$${$1}');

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
  return readJson(start) ?? readYaml(start);
}

const OPTIONS = {
  schema: 'core',
  stringKeys: true,
  uniqueKeys: false,
  prettyErrors: false,
  merge: false,
  resolveKnownTags: false,
} as const;

function readYaml(start: Place): ConfigNode {
  const { source, folder } = start;
  const { contents, errors, warnings } = parseDocument(disguised(withoutOpeningComments(source.text)), OPTIONS);
  const fault = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (fault) failAt(source, fault.pos[0], `not valid YAML: ${ADVICE[fault.code] ?? fault.message}`);
  return new Converter(source, folder).convert(contents, start, 0);
}

/** YAML does not know the comments that JSON files open with. Offsets are kept. */
function withoutOpeningComments(text: string): string {
  const start = skipComments(text);
  return text[start] === '{' ? text.slice(0, start).replace(/./g, ' ') + text.slice(start) : text;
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

  constructor(
    private readonly source: Source,
    private readonly folder: string,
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
    const value = BIT_STRING.test(node.source) ? node.source : (node.value as Scalar);
    return ConfigNode.scalar(typeof value === 'string' ? revealed(value) : value, place);
  }

  private map({ items }: YAMLMap.Parsed, place: Place, depth: number): ConfigNode {
    const entries = new Map<string, ConfigNode>();
    const inherited: ConfigNode[] = [];
    for (const { key, value } of items) {
      const name = isScalar(key) ? revealed(String(key.value)) : '';
      const keyOffset = key?.range[0] ?? place.offset;
      if (value === null) this.refuseDecimalComma(keyOffset);
      const child = this.convert(value, { ...place, offset: keyOffset, keyOffset }, depth);
      if (entries.has(name)) failAt(this.source, keyOffset, `the key ${quote(name)} is given twice; keep one`);
      if (name !== '<<') entries.set(name, child);
      else for (const base of child.isMap ? [child] : child.items()) inherited.push(base);
    }
    for (const [name, child] of inherited.flatMap((base) => base.entries()))
      if (!entries.has(name)) entries.set(name, child);
    return ConfigNode.map(entries, place);
  }

  /** In `{r: 1,5}` YAML sees a second key, 5, with no value. */
  private refuseDecimalComma(keyOffset: number): void {
    if (/^\d,\d/.test(this.source.text.slice(keyOffset - 2, keyOffset + 1)))
      failAt(this.source, keyOffset - 1, 'this comma ends the value; write decimals with a point');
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
