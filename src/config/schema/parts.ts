// The pieces that every section's schema is made of. Give each key a description: the reference is made from them.
// Mark a key that holds a path, or text for a parser, with its `syntax`: an input file is then copied and hashed.
import { type ObjectOptions, type SchemaOptions, type TProperties, type TSchema, Type } from '@sinclair/typebox';
import type { Catalog, Named, OptionSchema } from '../../catalog.js';
import type { Syntax } from './syntax.js';

/** Leads from the schema of a name or a choice to its catalog. It holds a function, since TypeBox copies objects. */
export const CATALOG = Symbol('catalog');

/** A plug-in's options of these names count as paths without a mark, and the hashes of its stored runs cover them. */
const IMPLIED_SYNTAX: Readonly<Record<string, Syntax>> = {
  file: 'file',
  xyz: 'file',
  basis: 'file-or-name',
  parameters: 'result',
};

/** A map of optional keys and no others. For a choice among maps, use one section and let its reader check the rest. */
export function section<Keys extends TProperties>(keys: Keys, options: ObjectOptions = {}) {
  return Type.Partial(Type.Object(keys), { additionalProperties: false, ...options });
}

/** One of a few fixed words. Validation puts it in lower case. */
export function oneOf<const Value extends string>(values: readonly Value[], options: SchemaOptions = {}) {
  return Type.Unsafe<Value>({ type: 'string', enum: values, ...options });
}

/** A name from a catalog. The catalog checks it, since it knows aliases; editors offer the examples. */
export function nameIn(catalog: Catalog<Named>, options: SchemaOptions = {}) {
  return Type.String({ examples: catalog.names, [CATALOG]: () => catalog, ...options });
}

/** `name`, or `{type: name, ...}` with the `shared` keys and the options of any entry. `readChoice` reads it. */
export function choiceIn<Keys extends TProperties>(catalog: Catalog<Named>, shared: Keys, options: SchemaOptions = {}) {
  const byKey = new Map<string, OptionSchema[]>();
  for (const [key, schema] of catalog.entries.flatMap((entry) => Object.entries(entry.options ?? {}))) {
    const implied = Object.hasOwn(IMPLIED_SYNTAX, key) && { syntax: IMPLIED_SYNTAX[key] };
    byKey.set(key, [...(byKey.get(key) ?? []), { ...implied, ...schema }]);
  }
  const map = section({ type: nameIn(catalog, { description: `Which ${catalog.kind}.` }), ...shared });
  for (const [key, schemas] of byKey) (map.properties as Record<string, TSchema>)[key] ??= merged(schemas);
  return Type.Union([nameIn(catalog), map], {
    ...options,
    [CATALOG]: () => catalog,
    $comment: `Its options depend on the ${catalog.kind}.`,
  });
}

/** Entries may share an option's name and differ in its default or its range. */
function merged(schemas: readonly OptionSchema[]): TSchema {
  const distinct = new Map(
    schemas.map(({ description: _text, default: _value, ...rule }) => [JSON.stringify(rule), rule]),
  );
  const rules = [...distinct.values()];
  return Type.Unsafe({ description: schemas[0].description, ...(rules.length === 1 ? rules[0] : { anyOf: rules }) });
}
