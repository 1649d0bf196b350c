import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withSettings } from '../../src/config/edit.js';
import { resolveConfig, templateOf } from '../../src/config/load.js';
import { readHamiltonianSpec } from '../../src/config/sections/hamiltonian.js';
import { snapshotOf } from '../../src/config/snapshot.js';
import { geometryUnits } from '../../src/config/study/key-roles.js';
import { Sweep } from '../../src/config/study/sweep.js';
import { scratch } from '../cli/scratch.js';

const VARIABLES = {
  a: 7,
  b: -2,
  'a-b': 1,
  'bond-length': 1.5,
  '2r': 9,
  half: 'pi/2',
  twice: '${2*a}',
  word: 'Z0',
  list: [1],
};
const resolve = (data, ...settings) => resolveConfig(withSettings(templateOf(data), settings));
const nameFrom = async (name, variables = VARIABLES) => (await resolve({ variables, name })).value.name;

test.each([
  ['${a - b}', 9],
  ['${a-b}', 1],
  ['${2*a-b}', 16],
  ['${b^2}', 4],
  ['${-b**2}', -4],
  ['${2*bond-length}', 3],
  ['${2r}', 9],
  ['${2r + 1}', 10],
  ['${sin(half) + twice}', 15],
  ['${3*0.1}', 0.3],
  ['${floor(a/2)}', 3],
  ['n${a % 4}-${-0*a}', 'n3-0'],
])('%s is %s', async (text, value) => {
  expect(await nameFrom(text)).toBe(value);
});

test('a variable shadows a constant', async () => {
  expect([await nameFrom('${2*pi}', { pi: 3 }), await nameFrom('${cos(pi)}')]).toEqual([6, -1]);
});

test('arithmetic is that of JavaScript', async () => {
  const number = fc.integer({ min: -5000, max: 5000 }).map((n) => n / 100);
  await fc.assert(
    fc.asyncProperty(number, number, async (x, y) => {
      expect(await nameFrom('${x - y*(x + 1)/4 - -y^2}', { x, y })).toBeCloseTo(x - (y * (x + 1)) / 4 + y ** 2, 9);
    }),
  );
});

test.each([
  ['${process.exit(0)}', /cannot work out "process.exit\(0\)"/],
  ['${constructor(1)}', /unknown function "constructor"/],
  ['${2*c}', /unknown variable "c"/],
  ['${bond-lenght}', /did you mean "bond-length"/],
  ['${2 a}', /expected an operator/],
  ['${a/(b + 2)}', /not a finite number/],
  ['${sqrt(b)}', /not a finite number/],
  ['${2*word}', /needs a number, but the variable word is "Z0"/],
  ['${2*list}', /a list or a map/],
  [`\${${'('.repeat(500)}a}`, /nested deeper than the limit/],
])('%s is refused', async (text, message) => {
  await expect(nameFrom(text)).rejects.toThrow(message);
});

test('a value has one hash, whether it is written out or worked out', async () => {
  const hashOf = async (terms) =>
    snapshotOf(await resolve({ variables: { r: 0.9 }, hamiltonian: { terms } })).fingerprint;
  expect(await hashOf('${3*r} Z${2 - 1}')).toBe(await hashOf('2.7 Z1'));
});

test('a name in arithmetic is a variable, and a part of another name is not', async () => {
  expect((await resolve({ name: '${2*n}' }, 'n=4')).value).toEqual({ name: 8 });
  expect((await resolve({ name: '${max-shots}' }, 'shots=5', 'max-shots=7')).value).toEqual({ name: 7, shots: 5 });
  await expect(resolve({ name: '${2*n}', sweep: { n: [1] } })).rejects.toThrow(/only the sweep gives n a value/);
});

test('a variable is a length where coordinates are linear in it', async () => {
  const hamiltonian = { molecule: { atoms: 'H 0 0 0; H 0 ${r*sin(t)} ${r*cos(t)}' } };
  const sweep = await Sweep.read(templateOf({ hamiltonian, sweep: { r: [1], t: [1] } }), expect.fail);
  expect(geometryUnits(sweep)).toEqual([['r', 'angstrom']]);
});

test.each([
  [{ from: 1, to: 4 }, [1, 2, 3, 4]],
  [{ from: 1, to: -1 }, [1, 0, -1]],
  [{ from: 2, to: '${1 + 1}' }, [2]],
])('the range %j needs no steps', async (seed, values) => {
  const [axis] = (await Sweep.read(templateOf({ sweep: { seed } }), expect.fail)).axes;
  expect(axis.values.map(({ value }) => value)).toEqual(values);
});

test('a frame is picked with its own charge, and one that is not there is refused', async () => {
  const { write, path } = scratch();
  const file = path(write('a.xyz', '1\n\nHe 0 0 0\n1\ncharge=1\nLi 0 0 0\n'));
  const read = async (hamiltonian) => readHamiltonianSpec(await resolve({ hamiltonian }), expect.fail);
  for (const source of [{ file }, { molecule: { xyz: file } }]) {
    const { molecule } = (await read({ ...source, frame: 1 })).source;
    expect(molecule.value).toMatchObject({ atoms: [{ element: 3 }], electrons: { alpha: 1, beta: 1 } });
  }
  await expect(read({ file, frame: 2 })).rejects.toThrow(/no frame 2: .* has 2 frames, counted from 0/);
  await expect(read({ terms: 'Z0', frame: 0 })).rejects.toThrow(/frames are those of an XYZ file/);
});
