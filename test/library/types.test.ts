// The package's types as a user gets them: the emitted declarations, in a project that lacks the types of Node.
import { mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { API } from 'typescript/sync';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../cli/scratch.js';
import { emitDeclarations } from './api.js';

/** Each call has two spaces where its author is about to type. */
const CALLS = [
  ['run({  });', 'overlap_penalty'],
  ['run({ hamiltonian: {  } });', 'freeze_core'],
  ["evaluate({ optimizer: { type: 'adam',  } });", 'beta1'],
  ['hamiltonian({  });', 'molecule'],
];

test('the declarations stand alone, and an editor offers the keys of a config at every depth', () => {
  const { path, write } = scratch();
  emitDeclarations(path('types'));
  mkdirSync(path('node_modules'));
  for (const name of ['@sinclair', 'ajv']) symlinkSync(resolve('node_modules', name), path(`node_modules/${name}`));
  const text = `import { evaluate, hamiltonian, run } from 'ritz-vqe';\n${CALLS.map(([call]) => call).join('\n')}`;
  const file = path(write('program.ts', text));
  const paths = { 'ritz-vqe': ['./types/index.d.ts'] };
  write('package.json', { type: 'module' });
  write('tsconfig.json', { compilerOptions: { module: 'nodenext', strict: true, types: [], paths }, files: [file] });

  const api = new API({ cwd: path('.') });
  onTestFinished(() => api.close());
  const [{ program, languageService }] = api.createSnapshot({ openProjects: [path('tsconfig.json')] }).getProjects();
  expect(program.getSemanticDiagnostics()).toEqual([]);
  for (const [call, key] of CALLS) {
    const position = text.indexOf(call) + call.indexOf('  ') + 1;
    const offered = languageService
      .getCompletionsAtPosition(file, position)
      .entries.map(({ name }) => name.replace('?', ''));
    expect(offered).toContain(key);
    expect(offered.filter((name) => ['plus', 'toPauli'].includes(name))).toEqual([]);
  }
});
