// Joins esbuild's chunks into one script, in which each chunk is a function that is called on first use. Only a script
// can have a code cache, and in a plain bundle every start would pay for declaring every function of the program.
import { basename } from 'node:path';

const IMPORT = /^import (?:(\{[\w\s,$]*\}|\* as [\w$]+|[\w$]+) from )?"([^"]+)";$/gm;
const EXPORT = /^export \{([\w\s,$]*)\};$/m;
/** How a CommonJS package that is loaded with import() ends. */
const DEFAULT_EXPORT = /^export default (\w+\(\));$/m;
const DYNAMIC_IMPORT = /\bimport\((?:"(\.\/[^"]+)"\))?/g;

/** The pairs of `{ a, b as c }`: [a, a] and [b, c]. */
const pairsOf = (list) => [...list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)].map(([, from, to]) => [from, to ?? from]);

/** An import of one of Node's modules, or of a package that stays outside the bundle. */
function required(clause, specifier) {
  const call = `require(${JSON.stringify(specifier)})`;
  if (!clause) return `${call};`;
  if (!clause.startsWith('{')) return `const ${clause.replace('* as ', '')} = ${call};`;
  return `const { ${pairsOf(clause).map((pair) => pair.join(': '))} } = ${call};`;
}

/**
 * The body of a function that returns a loader for each of the named entry points. Imports are copied once, from arrays,
 * which V8 makes and reads fastest. So no module may export a variable that it changes, or be imported only for its effects.
 */
export function linkChunks({ outputFiles, metafile }, entryPoints) {
  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  const chunks = outputFiles.map((file) => {
    const text = file.text.replace(DEFAULT_EXPORT, 'var default$ = $1;\nexport { default$ as default };');
    return { name: basename(file.path), text, exports: pairsOf(text.match(EXPORT)?.[1] ?? '') };
  });
  const indexOf = (path) => chunks.findIndex(({ name }) => name === basename(path));
  const slotOf = (index, name) => chunks[index].exports.findIndex(([, exported]) => exported === name);

  function linked(clause, index) {
    // esbuild also lists every chunk that an entry point reaches through others.
    if (!clause) return '';
    const copies = pairsOf(clause).map(([name, local]) => `, ${local} = chunk$${index}[${slotOf(index, name)}]`);
    return `const chunk$${index} = loadChunk(${index})${copies.join('')};`;
  }
  function namespace(path) {
    const index = indexOf(path);
    return `namespaceOf(${index}, ${JSON.stringify(chunks[index].exports.map(([, name]) => name).join())})`;
  }
  function asFunction({ name, text, exports }) {
    const expected = outputs.get(name).imports.filter(({ kind }) => kind === 'import-statement');
    if ((text.match(IMPORT) ?? []).length !== expected.length) throw new Error(`cannot read the imports of ${name}`);
    const body = text
      .replace(IMPORT, (_, clause, path) =>
        path.startsWith('./') ? linked(clause, indexOf(path)) : required(clause, path),
      )
      .replace(DYNAMIC_IMPORT, (_, path) => (path ? `(async () => ${namespace(path)})()` : 'importModule('))
      .replace(EXPORT, '');
    return `() => {\n${body}\nreturn [${exports.map(([local]) => local)}];\n}`;
  }

  const entries = entryPoints.map((name) => `${name}: () => ${namespace(`${name}.js`)}`);
  return `
    const chunkFunctions = [${chunks.map(asFunction).join(',\n')}];
    const loadedChunks = new Array(chunkFunctions.length);
    const loadChunk = (index) => (loadedChunks[index] ??= chunkFunctions[index]());
    function namespaceOf(index, names) {
      const values = loadChunk(index);
      return Object.fromEntries(names.split(',').map((name, slot) => [name, values[slot]]));
    }
    return { ${entries} };`;
}
