// The text of docs/config-reference.md.

const TYPES = {
  array: 'list',
  boolean: 'boolean',
  integer: 'integer',
  number: 'number',
  object: 'map',
  string: 'text',
};

const branches = (schema) => schema.anyOf?.flatMap(branches) ?? [schema];
const cell = (text = '') => String(text).replaceAll('|', '\\|');

function kindOf(schema) {
  const kinds = branches(schema).flatMap(({ enum: values, const: only, examples, type }) => {
    const names = values ?? (only === undefined ? examples : [only]);
    return names && names.length <= 12
      ? names.map((name) => `\`${name}\``)
      : [type].flat().map((each) => TYPES[each] ?? 'any');
  });
  return [...new Set(kinds)].join(', ');
}

function rowsOf(path, schema) {
  const fallback = schema.default === undefined ? '' : `\`${JSON.stringify(schema.default).replaceAll('"', '')}\``;
  const row = schema.description
    ? [`| \`${path}\` | ${kindOf(schema)} | ${fallback} | ${cell(schema.description)} |`]
    : [];
  const inner = branches(schema).flatMap(({ properties = {}, items }) => [
    ...Object.entries(properties).flatMap(([key, child]) => (key === 'type' ? [] : rowsOf(`${path}.${key}`, child))),
    ...(items && !Array.isArray(items) ? rowsOf(`${path}[]`, items) : []),
  ]);
  return [...row, ...inner];
}

export function configReference({ properties }) {
  return [
    '# Config reference',
    '',
    'Made from the schema. A section that takes a name also takes a map with that name as its `type`; `ritz list` shows which',
    'options belong to which type, and their defaults. [Configs](configs.md) explains the syntax.',
    '',
    '| Key | Takes | Default | Meaning |',
    '|---|---|---|---|',
    ...new Set(Object.entries(properties).flatMap(([key, schema]) => rowsOf(key, schema))),
    '',
  ].join('\n');
}
