// The library's declarations as tsc emits them, and the text of docs/api.md. TypeDoc does not run on TypeScript 7, and
// tsc's output is regular enough to be cut up by patterns.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A statement at the left margin with the comment above it. Its further lines are indented, or close a bracket. */
const DECLARATION =
  /^(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:export )?(?:declare )?((function|class|interface|type) (\w+).*(?:\n[ })\]].*)*)/gm;
const IMPORT = /^(?:import|export) (?:type )?\{(.*)\} from '(\..*)\.js';/gm;

export function emitDeclarations(folder) {
  const flags = ['-p', 'tsconfig.types.json', '--noCheck', '--outDir', folder];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

function emittedFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'ritz-types-'));
  try {
    emitDeclarations(folder);
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
    return new Map(files.map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function parseModule(file, text) {
  const declarations = [...text.matchAll(DECLARATION)].map(([, comment = '', code, kind, name]) => {
    const lines = comment.replace(/^\/\*\*|\*\/\n$/g, '').replace(/^ \* ?/gm, '');
    const [summary, example] = lines.split('@example').map((part) => part.trim());
    const shown = code
      .replace(/^ +(#private|private .*);\n/gm, '')
      .replace(/^ +/gm, (indent) => ' '.repeat(indent.length / 2));
    return [name, { file, kind, name, summary, example, code: shown }];
  });
  const imports = [...text.matchAll(IMPORT)].flatMap(([, names, path]) =>
    names.split(',').map((name) => [name.trim().split(' ').at(-1), join(dirname(file), `${path}.d.ts`)]),
  );
  return { declarations: new Map(declarations), imports: new Map(imports) };
}

/** Each export with its `summary`, `example` and `code`, and the `supporting` types that a reader needs beside them. */
export function readApi() {
  const files = emittedFiles();
  const modules = new Map([...files].map(([file, text]) => [file, parseModule(file, text)]));
  function find(file, name) {
    const { declarations, imports } = modules.get(file);
    return declarations.get(name) ?? (imports.has(name) ? find(imports.get(name), name) : undefined);
  }
  const exports = [...modules.get('index.d.ts').imports.keys()].map((name) => find('index.d.ts', name));
  // A class that is exported as a type alone is, to its users, an interface.
  const values = files.get('index.d.ts').replace(/^export type .*|type \w+/gm, '');
  for (const entry of exports) entry.isValue = new RegExp(`[{,] ${entry.name}\\b`).test(values);

  const known = new Set(exports);
  for (const { file, name, code } of known) {
    if (name === 'Config') continue;
    const [heading] = code.split('\n');
    for (const [word] of code.replace(/\/\*\*[\s\S]*?\*\//g, '').matchAll(/(?<!Pick<)\b[A-Z]\w+/g)) {
      const type = find(file, word);
      const isNear = type?.file === file || file.startsWith('library') || new RegExp(`\\b${word}\\b`).test(heading);
      if (!type || !isNear || known.has(type)) continue;
      if ([...known].some((other) => other.name === type.name)) type.user = name;
      known.add(type);
    }
  }
  return { exports, supporting: [...known].slice(exports.length) };
}

const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const byName = (a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1);

function section({ name, summary, example, code, isValue, user }) {
  const declaration =
    name === 'Config'
      ? 'The [config reference](config-reference.md) lists its keys.'
      : block('ts', isValue ? code : code.replace(/^class/, 'interface'));
  // Of two types with one name, the second is told apart by what mentions it.
  const title = `### \`${name}\`${user ? ` in \`${user}\`` : ''}`;
  return [title, summary, declaration, example && block('ts', example)].filter(Boolean).join('\n\n');
}

export function apiReference({ exports, supporting }) {
  const part = (isListed) => exports.filter(isListed).toSorted(byName).map(section);
  return `${[
    '# API reference',
    '<!-- Written by `npm run generate` from the declarations and their comments. -->',
    `This page lists all that \`ritz-vqe\` exports; [The library](library.md) shows how to use it. The examples leave out their
imports. A comment at the end of a line gives that line's value, rounded, and a test checks it.`,
    '## Functions',
    ...part(({ kind }) => kind === 'function'),
    '## Errors',
    ...part(({ kind, isValue }) => kind === 'class' && isValue),
    '## Types',
    ...part(({ isValue }) => !isValue),
    '## Supporting types',
    'The declarations above mention these types. They are not exported, so their names may change.',
    ...supporting.toSorted(byName).map(section),
  ].join('\n\n')}\n`;
}
