// The text of src/library/config.generated.ts. A library that turns JSON Schema into types would not do: the schema
// merges the options of a catalog's entries, and the type must tell them apart.
import { CATALOG } from '../../src/config/schema/parts.js';

const PRIMITIVES = { boolean: 'boolean', integer: 'number', null: 'null', number: 'number', string: 'string' };

const literal = (value) => JSON.stringify(value).replaceAll('"', "'");
const indented = (text) => text.replace(/^(?=.)/gm, '  ');
const pascalCase = (words) => words.replace(/(?:^|\W+)(\w)/g, (_, letter) => letter.toUpperCase());
const namesOf = ({ name, aliases = [] }) => [name, ...aliases].map(literal);
const union = (types) => [...new Set(types)].join(' | ');

function comment({ description, default: fallback }) {
  const text = [description, fallback !== undefined && `Default: \`${JSON.stringify(fallback)}\`.`].filter(Boolean);
  return text.length > 0 ? `/** ${text.join(' ').replaceAll('*/', '*\\/')} */\n` : '';
}

export function configType(configSchema) {
  const declarations = new Map();
  const { hamiltonian, lie, parameters } = configSchema.properties;
  /** The library's values that may stand in place of data. */
  const valuesFor = new Map([
    [hamiltonian, ['Hamiltonian', 'PauliSum']],
    [hamiltonian.properties.terms, ['PauliSum']],
    [lie.properties.generators, ['ReadonlyArray<PauliSum | string>']],
    [parameters, ['Float64Array']],
  ]);

  function declared(name, description, body) {
    if (!declarations.has(name)) declarations.set(name, `${comment({ description })}type ${name} =${body()};`);
    return name;
  }

  const lines = (types) => `\n${indented(types.map((type) => `| ${type.replaceAll('\n', '\n  ')}`).join('\n'))}`;

  /** Any value may be given by a variable. */
  function valueType(schema) {
    const types = [...alternativesOf(schema), ...(valuesFor.get(schema) ?? [])];
    return union(types.some((type) => /^(string|unknown)$/.test(type)) ? types : [...types, 'Variable']);
  }

  function mapType(properties, required = [], first = []) {
    const fields = Object.entries(properties).map(
      ([key, schema]) =>
        `${comment(schema)}${/^\w+$/.test(key) ? key : literal(key)}${required.includes(key) ? '' : '?'}: ${valueType(schema)};`,
    );
    return `{\n${indented([...first, ...fields].join('\n'))}\n}`;
  }

  function nameType(catalog) {
    const names = () => lines(catalog.entries.map((entry) => union(namesOf(entry))));
    return declared(`${pascalCase(catalog.kind)}Name`, `The name of a built-in ${catalog.kind}.`, names);
  }

  /** A bare name, or a map for each entry. `type` may be left to its default or to a sweep. */
  function choiceType(catalog, { type: _type, ...keys }) {
    const isOption = (key) => catalog.entries.some(({ options = {} }) => key in options);
    const shared = Object.fromEntries(Object.entries(keys).filter(([key]) => !isOption(key)));
    const entryType = (entry) => {
      // An option with no rule of its own has the section's.
      const options = Object.entries(entry.options ?? {}).map(([key, schema]) => [
        key,
        Object.keys(schema).length > 1 ? schema : keys[key],
      ]);
      const type = `${comment({ description: entry.summary })}type?: ${union(namesOf(entry))};`;
      return mapType({ ...Object.fromEntries(options), ...shared }, [], [type]);
    };
    return declared(`${pascalCase(catalog.kind)}Choice`, `Which ${catalog.kind}, and its options.`, () =>
      lines([nameType(catalog), ...catalog.entries.map(entryType), '{ type: Variable; [option: string]: unknown }']),
    );
  }

  function alternativesOf(schema) {
    const { anyOf, enum: values, examples, type, items, properties, patternProperties, title } = schema;
    const catalog = schema[CATALOG]?.();
    if (catalog && anyOf) return [choiceType(catalog, anyOf[1].properties)];
    if (catalog) return [nameType(catalog), ...(schema.syntax ? ['OtherText'] : [])];
    if (anyOf) return anyOf.flatMap(alternativesOf);
    if (values || 'const' in schema) return (values ?? [schema.const]).map(literal);
    if (examples) return [...examples.map(literal), 'OtherText'];
    if (Array.isArray(type)) return type.flatMap((each) => alternativesOf({ ...schema, type: each }));
    if (type === 'array') return [`ReadonlyArray<${valueType(items ?? {})}>`];
    if (properties && title) return [declared(title, schema.description, () => ` ${mapType(properties)}`)];
    if (properties) return [mapType(properties, schema.required)];
    if (type === 'object') return [`Record<string, ${valueType(Object.values(patternProperties ?? {})[0] ?? {})}>`];
    return [PRIMITIVES[type] ?? 'unknown'];
  }

  const config = mapType(configSchema.properties);
  return `${[
    '// Written by `npm run generate` from the schema and the catalogs.',
    "import type { Hamiltonian } from './built-hamiltonian.js';\nimport type { PauliSum } from './pauli.js';",
    `/**
 * A config as data, for an editor to complete and check. Names have the letter case that \`ritz list\` shows, and
 * those of plug-ins are not known here.
 *
 * @example
 * const config = { hamiltonian: { terms: 'Z0 + X0' }, optimizer: { type: 'adam', stepsize: 0.1 } } satisfies Config;
 */\nexport type Config = ${config};`,
    '/** Text that refers to a variable. */\ntype Variable = `${string}\\${${string}}${string}`;',
    '/** Any text, written so that an editor still offers the words beside it. */\ntype OtherText = string & {};',
    ...declarations.values(),
  ].join('\n\n')}\n`;
}
