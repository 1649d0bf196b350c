import fc from 'fast-check';
import { addPlugin, dla, evaluate, exact, group, hamiltonian, InputError, objective, pauli, run } from 'ritz-vqe';
import { expect, test } from 'vitest';
import { refusal } from './support.js';

const CONFIG = { hamiltonian: { terms: 'X0 X1 + Z0 + Z1' } };
const CALLS = {
  run: (options) => run(CONFIG, options),
  evaluate: (options) => evaluate(CONFIG, options),
  exact: (options) => exact(CONFIG, options),
  group: (options) => group(CONFIG, options),
  dla: (options) => dla(CONFIG, options),
  objective: (options) => objective(CONFIG, options),
  hamiltonian: (options) => hamiltonian(CONFIG.hamiltonian, options),
  pauli: (options) => pauli('Z0', options),
  addPlugin: (options) => addPlugin({ passes: [] }, 'empty', options),
};

test.each(Object.keys(CALLS))('%s refuses an unknown option, and a bad value of each known one', async (name) => {
  const call = CALLS[name];
  expect(await refusal(() => call('fast'))).toMatch(`the options of ${name} must be an object`);
  const [, known] = (await refusal(() => call({ zzz: 1 }))).match(/unknown option "zzz"; expected one of (.*)/);
  for (const option of known.split(', '))
    for (const bad of [Number.NaN, -1, '', [1], Symbol()])
      expect(await refusal(() => call({ [option]: bad }))).toMatch(`the option ${option} of ${name} must be`);
});

test.each([
  [() => run(CONFIG, { thread: 2 }), 'run got an unknown option "thread"; did you mean "threads"?'],
  [() => run(CONFIG, { set: 'seed=1' }), `must be a list of settings, such as ['seed=1'], not "seed=1"`],
  [() => group(CONFIG, { method: 'gredy' }), 'did you mean "greedy"?'],
  [() => dla(CONFIG, { cartan: 'even-od' }), 'did you mean "even-odd"?'],
  [() => dla(CONFIG, { cartan: {} }), 'cartan needs an involution'],
  [() => dla(CONFIG, { cartan: { involution: 'even-odd', wire: 1 } }), 'takes no wire'],
  [() => dla(CONFIG, { cartan: { involution: 'AIII', wire: 2 } }), 'out of range'],
  [() => addPlugin('./plugin.mjs', 'mine'), 'the plug-in must be an object or a function'],
  [() => run(CONFIG, { signal: { throwIfAborted() {} } }), 'must be an AbortSignal'],
  [() => exact({ hamiltonian: 'water.xyz' }), 'write {file: PATH} for a file'],
  [() => pauli('Z0').plus('X0', 'Y0'), 'plus takes one argument, not 2'],
  [() => exact(''), 'the input must be a config or a path'],
])('%s is refused', async (work, message) => expect(await refusal(work)).toContain(message));

test('resume without a folder draws a warning', async () => {
  expect((await run(CONFIG, { resume: true })).warnings).toContainEqual(expect.stringContaining('nothing without out'));
});

test('any input is taken or refused, and nothing else is thrown', async () => {
  const anything = fc.anything({ maxDepth: 2, withBigInt: true, withDate: true, withMap: true, withTypedArray: true });
  const key = fc.constantFrom('hamiltonian', 'ansatz', 'parameters', 'variables', 'measurements', 'lie', 'shots');
  const inputs = fc.oneof(
    anything.filter((value) => typeof value !== 'string'),
    fc.tuple(key, anything).map(([name, value]) => ({ ...CONFIG, [name]: value })),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(evaluate, exact, dla, hamiltonian, pauli), inputs, async (call, input) => {
      await (async () => call(input))().catch((error) => expect(error, error.stack).toBeInstanceOf(InputError));
    }),
    { numRuns: 400 },
  );
});

test('an involution is a name, a name with a wire, or an object of its own', async () => {
  // The algebra is spanned by ZI, IZ, XX, XY, YX and YY.
  const sizeOfK = async (cartan) => (await dla(CONFIG, { cartan })).cartan.k.length;
  const own = { name: 'all', summary: 'Keeps every word', keeps: () => true };
  expect(await sizeOfK('Even-Odd')).toBe(2);
  expect(await sizeOfK({ involution: 'DIII', wire: 1 })).toBe(3);
  expect(await sizeOfK({ involution: own })).toBe(6);
  expect(await sizeOfK({ involution: { ...own, wire: 0, keeps: (_, wire) => wire === 1 }, wire: '1' })).toBe(6);
});
