// What the text under each key means, as the schema marks it with the keyword `syntax`.

/**
 * - `file`: the path of an input file. `file-or-name`: such a path if the file exists. `result`: the path of a
 *   result.json or of its folder, or a rule for starting values.
 * - `pauli`, `angle`, `atoms`: text for that parser. `observable`: Pauli text among matrices and wires.
 * - `real`: a number that need not be whole. It follows from the type, and needs no mark.
 */
export type Syntax = 'file' | 'file-or-name' | 'result' | 'pauli' | 'observable' | 'angle' | 'atoms' | 'real';

/** The rules for starting values that may stand where a `result` does. */
export const START_RULES = ['zeros', 'random', 'mp2'] as const;

export const startRuleOf = (text: string) => START_RULES.find((rule) => rule === text.toLowerCase());

/** The marks of a schema, by key. A list's items count as the list, and `*` stands for any key. */
export interface SyntaxTree {
  readonly syntax?: Syntax;
  readonly keys?: Readonly<Record<string, SyntaxTree>>;
}

/** The keywords of JSON Schema that lead to further schemas. */
export interface Schema {
  readonly type?: unknown;
  readonly syntax?: Syntax;
  readonly properties?: Readonly<Record<string, object>>;
  readonly patternProperties?: Readonly<Record<string, object>>;
  readonly items?: object;
  readonly anyOf?: readonly Schema[];
}

function alternativesOf(schema: Schema): Schema[] {
  return [schema, ...[schema.anyOf ?? [], schema.items ?? []].flat().flatMap(alternativesOf)];
}

/** The marks of a value that may follow any of the schemas. Keys with no mark below them are left out. */
export function syntaxTreeOf(...schemas: Schema[]): SyntaxTree {
  const alternatives = schemas.flatMap(alternativesOf);
  const types = alternatives.flatMap(({ type }) => type);
  const isReal = types.includes('number') && !types.includes('string');
  const fields = alternatives.flatMap(({ properties = {}, patternProperties = {} }) => [
    ...Object.entries(properties),
    ...Object.values(patternProperties).map((schema) => ['*', schema] as const),
  ]);
  const keys = [...new Set(fields.map(([key]) => key))]
    .map((key) => [key, syntaxTreeOf(...fields.flatMap(([name, schema]) => (name === key ? schema : [])))] as const)
    .filter(([, tree]) => tree.syntax ?? tree.keys);
  return {
    syntax: alternatives.find(({ syntax }) => syntax)?.syntax ?? (isReal ? 'real' : undefined),
    keys: keys.length > 0 ? Object.fromEntries(keys) : undefined,
  };
}

const UNMARKED: SyntaxTree = {};

/** The marks of a list's items: its own, except that a list in place of a result holds the values by position. */
export function itemMarks(tree: SyntaxTree): SyntaxTree {
  return tree.syntax === 'result' ? below(tree, '*') : tree;
}

/** The marks under a key, in any letter case, or under an index. A parser's syntax holds for all that is below it. */
export function below(tree: SyntaxTree, key: string): SyntaxTree {
  const { syntax, keys } = tree;
  if (/^\d+$/.test(key)) return itemMarks(tree);
  if (!keys) return syntax === 'file' || syntax === 'file-or-name' ? UNMARKED : tree;
  const found = [key, key.toLowerCase(), '*'].find((name) => Object.hasOwn(keys, name));
  return found === undefined ? UNMARKED : keys[found];
}
