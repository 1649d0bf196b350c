// Each piece of advice about a search is read from its warning and followed, and must help.
import { expect, test } from 'vitest';
import { errorOf, H2, isingPair, molecule, rotation, solve } from '../vqe/runs.js';

/** The result of a run, and the match of the warning that it must draw. */
async function warned(config, pattern) {
  const result = await solve(config);
  expect(result.warnings).toContainEqual(expect.stringMatching(pattern));
  return [result, result.warnings.join('\n').match(pattern)];
}

const WITH_STEPSIZE = ['gradient-descent', 'momentum', 'nesterov', 'adagrad', 'rmsprop', 'adam', 'qng'];

test.each(WITH_STEPSIZE)('the step size that is advised for %s', async (type) => {
  for (const [scale, fault] of [
    [1e-3, 'short'],
    [1e3, 'long'],
  ]) {
    const config = { ...isingPair(scale), optimizer: { type, max_iterations: 200 } };
    const [before, [, size, eps]] = await warned(
      config,
      new RegExp(`too ${fault}.*optimizer.stepsize: (\\S+)(?: and optimizer.eps: (\\S+))?`),
    );
    const after = await solve({
      ...config,
      optimizer: { ...config.optimizer, stepsize: Number(size), ...(eps && { eps: Number(eps) }) },
    });
    expect(errorOf(after)).toBeLessThan(errorOf(before) / 10);
  }
});

test('a smaller stepsize, where the parameters overflow', async () => {
  const config = (stepsize) => ({ ...rotation('1e100 Z0', 2), optimizer: { type: 'gd', stepsize } });
  await expect(solve(config(1e300))).rejects.toThrow('Try a smaller stepsize');
  expect((await solve(config(1e-100))).converged).toBe(true);
});

test('leaving out the a of SPSA', async () => {
  const config = { ...isingPair(1), shots: 10_000 };
  await warned({ ...config, optimizer: { type: 'spsa', a: 30 } }, /leave out optimizer.a/);
  expect(errorOf(await solve({ ...config, optimizer: 'spsa' }))).toBeLessThan(0.01);
});

test('ADAPT, for a molecule beyond UCCSD', async () => {
  const hamiltonian = molecule('O 0 0 0; H 0 2.37 1.836; H 0 -2.37 1.836', { active: { orbitals: 4, electrons: 4 } });
  await warned({ hamiltonian }, /mHa above the exact energy.*try ansatz: adapt, with optimizer.restarts: 5/);
  expect(errorOf(await solve({ hamiltonian, ansatz: 'adapt', optimizer: { restarts: 5 } }))).toBeLessThan(1.6e-3);
});

test.each(['hva', 'hardware-efficient'])('more layers of %s, with restarts', async (type) => {
  const hamiltonian = { model: { type: 'ising', sites: 4 } };
  await warned({ hamiltonian, ansatz: { type, layers: 1 } }, /more ansatz.layers, with optimizer.restarts: 5/);
  const after = await solve({ hamiltonian, ansatz: { type, layers: 4 }, optimizer: { restarts: 5 } });
  expect(after.warnings).toEqual([]);
});

test('restarts, for a written circuit in a local minimum', async () => {
  const gates = [0, 1].map((wire) => ({ gate: 'RY', wires: [wire], params: [wire ? 'a' : '2*a'] }));
  const config = { hamiltonian: { terms: 'Z0 + X1' }, ansatz: { gates }, parameters: [1] };
  await warned(config, /try optimizer.restarts: 5/);
  expect((await solve({ ...config, optimizer: { restarts: 5 } })).energy).toBeCloseTo(-2, 6);
});

test('restarts, for ADAPT that starts in an excited level', async () => {
  const config = {
    hamiltonian: { terms: 'X0 + X1 + X0 X1 + 0.5 X0' },
    ansatz: { type: 'adapt', initial_state: 'plus' },
  };
  await warned(config, /limit of the pool; try optimizer.restarts: 5/);
  expect(errorOf(await solve({ ...config, optimizer: { restarts: 5 } }))).toBeLessThan(1e-6);
});

test('another ansatz, for a chain beyond the pool of ADAPT', async () => {
  const hamiltonian = { model: { type: 'heisenberg', sites: 4 } };
  await warned({ hamiltonian, ansatz: 'adapt' }, /limit of the pool.*or another ansatz/);
  expect(errorOf(await solve({ hamiltonian, ansatz: 'hva' }))).toBeLessThan(1e-6);
});

test('a run without shots tells the limit of an ansatz from noise', async () => {
  const config = rotation('Z0 + Y0', 2);
  const [noisy] = await warned({ ...config, shots: 1000 }, /a run with lbfgs and no shots/);
  expect(errorOf(await solve(config))).toBeCloseTo(errorOf(noisy), 2);
});

test('UCCSD, for a state that has left its sector', async () => {
  const gates = [{ gate: 'RY', wires: [2], params: [1] }];
  await warned({ hamiltonian: H2, ansatz: { initial_state: '1100', gates } }, /such as uccsd keeps the counts/);
  expect(await solve({ hamiltonian: H2, ansatz: 'uccsd' })).toMatchObject({
    electrons: expect.closeTo(2),
    warnings: [],
  });
});

test('a higher penalty or a richer ansatz, for a state that was found again', async () => {
  const weak = { ...rotation('Z0', 2), states: 2, overlap_penalty: 0.5 };
  await warned(weak, /a richer ansatz or a higher overlap_penalty/);
  expect((await solve({ ...weak, overlap_penalty: 5 })).energies).toEqual([expect.closeTo(-1), expect.closeTo(1)]);

  const poor = { ...rotation('Z0 + 0.5 Z1', 2), states: 3 };
  await warned(poor, /a richer ansatz or a higher overlap_penalty/);
  const rich = await solve({ hamiltonian: poor.hamiltonian, ansatz: 'hardware-efficient', states: 3 });
  expect(rich.energies).toEqual([-1.5, -0.5, 0.5].map((level) => expect.closeTo(level)));
});

test('restarts or ADAPT, for a level that was missed', async () => {
  const pattern = /ended well above the exact energy.*optimizer.restarts, or a richer ansatz such as adapt/;
  const poor = { hamiltonian: { terms: 'Z0 + 0.2 Z1' }, states: 2 };
  await warned({ ...poor, ansatz: { ...rotation('Z0', 0).ansatz, initial_state: '01' } }, pattern);
  expect((await solve({ ...poor, ansatz: 'adapt' })).energies[1]).toBeCloseTo(-0.8, 4);

  // The ground level is at a = pi and the next at a = 0, with local minima between them.
  const gates = [0, 1].map((wire) => ({ gate: 'RY', wires: [wire], params: [wire ? 'a' : '4*a'] }));
  const rugged = { ...poor, ansatz: { gates, initial_state: '10' }, parameters: [Math.PI], overlap_penalty: 3 };
  const [before] = await warned(rugged, pattern);
  const after = await solve({ ...rugged, optimizer: { restarts: 20 } });
  expect(after.energies[1] + 0.8).toBeLessThan((before.energies[1] + 0.8) / 10);
});

test('ten times the shots, for an error that the noise hides', async () => {
  const config = { hamiltonian: H2, optimizer: 'spsa' };
  const [before] = await warned({ ...config, shots: 100 }, /which the shot noise hides; try ten times the shots/);
  expect(errorOf(before)).toBeGreaterThan(1.6e-3);
  expect(errorOf(await solve({ ...config, shots: 1000 }))).toBeLessThan(1.6e-3);
});

test('hva, for a run with no exact energy that ends above a simple state', async () => {
  const config = { hamiltonian: { model: { type: 'xy', sites: 8 } }, exact: false };
  const [before] = await warned(
    { ...config, ansatz: { type: 'hardware-efficient', layers: 1 } },
    /above the energy of the simple state pairs.*try ansatz: hva/,
  );
  const after = await solve({ ...config, ansatz: 'hva' });
  expect(after.energy).toBeLessThan(before.energy - 1);
  expect(after.warnings).toEqual([]);
});

test('a molecule given as Pauli terms is held to chemical accuracy, whatever its scale', async () => {
  // The scale is 2.5 hartree, and the determinant lies sqrt(50^2 + 0.5^2) - 50 above the ground level.
  const terms = '25 Z0 + 25 Z1 - 25 Z2 - 25 Z3 + 0.25 X0 Z1 X2 + 0.25 Y0 Z1 Y2';
  const config = { hamiltonian: { terms, electrons: 2 } };
  await warned({ ...config, ansatz: { initial_state: 'hartree-fock', gates: [] } }, /converged 2.5 mHa above/);
});

test.each([
  ['hva', { type: 'xy', sites: [3, 2], field: 1.19 }],
  ['qaoa', { type: 'maxcut', sites: 5 }],
])('a parameter for each term of %s', async (type, model) => {
  const [before] = await warned({ hamiltonian: { model }, ansatz: type }, /try ansatz.shared: false/);
  const after = await solve({ hamiltonian: { model }, ansatz: { type, shared: false } });
  expect(errorOf(after)).toBeLessThan(errorOf(before) / 100);
});

test('more starts, or more layers, where lucj ends in a local minimum', async () => {
  const hamiltonian = molecule('H 0 0 0; H 1.2 0 0; H 1.2 1.2 0; H 0 1.2 0');
  await warned({ hamiltonian, ansatz: { type: 'lucj', starts: 1 } }, /try more ansatz.starts, or more ansatz.layers$/);
  for (const more of [{ starts: 4 }, { layers: 3 }])
    expect((await solve({ hamiltonian, ansatz: { type: 'lucj', starts: 1, ...more } })).warnings).toEqual([]);
});
