import { expect, test } from 'vitest';
import { integralSentence } from '../../src/hamiltonians/integrals.js';
import { hartreeFockEnergy } from '../../src/hamiltonians/reference.js';
import { read, termsOf } from './read.js';

test.each([
  [
    { type: 'ising', sites: 3, coupling: 2, field: 0.5 },
    { ZZI: -2, IZZ: -2, XII: -0.5, IXI: -0.5, IIX: -0.5 },
  ],
  [
    { type: 'ising', sites: 3, field: 0, periodic: true },
    { ZZI: -1, IZZ: -1, ZIZ: -1 },
  ],
  [
    { type: 'ising', sites: 2, field: 0, longitudinal_field: 3, periodic: true },
    { ZZ: -1, ZI: -3, IZ: -3 },
  ],
  [
    { type: 'heisenberg', sites: 2, coupling: 2, anisotropy: 0.25 },
    { XX: 2, YY: 2, ZZ: 0.5 },
  ],
  [
    { type: 'heisenberg', sites: 2, coupling: [1, 2, 3], field: 4 },
    { XX: 1, YY: 2, ZZ: 3, ZI: -4, IZ: -4 },
  ],
  [
    { type: 'xy', edges: [[2, 0, 0.5]], sites: 4, coupling: [2, 4] },
    { XIXI: 1, YIYI: 2 },
  ],
  [
    {
      type: 'maxcut',
      edges: [
        [0, 1],
        [1, 2, 3],
      ],
    },
    { III: -2, ZZI: 0.5, IZZ: 1.5 },
  ],
  [
    { type: 'ising', sites: [2, 3], field: 0, periodic: [false, true] },
    { ZZIIII: -1, IZZIII: -1, ZIZIII: -1, IIIZZI: -1, IIIIZZ: -1, IIIZIZ: -1, ZIIZII: -1, IZIIZI: -1, IIZIIZ: -1 },
  ],
  [
    { type: 'hubbard', sites: 2, hopping: 1, coulomb: 8 },
    {
      IIII: 4,
      XZXI: -0.5,
      YZYI: -0.5,
      IXZX: -0.5,
      IYZY: -0.5,
      ZIII: -2,
      IZII: -2,
      IIZI: -2,
      IIIZ: -2,
      ZZII: 2,
      IIZZ: 2,
    },
  ],
])('%j', async (model, terms) => {
  expect(termsOf((await read({ model })).sentence())).toEqual(terms);
});

test.each([{}, { mapping: 'parity', spin_order: 'blocked', taper: true }])(
  "Hubbard's integrals give its words under %j",
  async (keys) => {
    const { sentence, electrons } = await read({
      model: { type: 'hubbard', sites: 3, periodic: true, hopping: 0.7 },
      ...keys,
    });
    expect(termsOf(integralSentence(electrons.integrals, electrons.encoding))).toEqual(termsOf(sentence()));
  },
);

test('Hubbard starts half filled in the Neel state, which is not called Hartree-Fock', async () => {
  const model = { type: 'hubbard', sites: [2, 2] };
  const hamiltonian = await read({ model });
  expect(hamiltonian.electrons.reference).toEqual({ alpha: [0, 3], beta: [1, 2] });
  expect(hartreeFockEnergy(hamiltonian)).toBeNull();
  expect((await read({ model, electrons: 3, multiplicity: 4 })).electrons.reference).toEqual({
    alpha: [0, 2, 3],
    beta: [],
  });
});

test.each([
  ['ising', /needs `sites`/],
  ['{type: isng, sites: 2}', /did you mean "ising"/],
  ['{type: ising, sites: 2, coulomb: 1}', /no option "coulomb"/],
  ['{type: ising, sites: 2, coupling: [1, 2]}', /:2:44: .*one number/],
  ['{type: xy, sites: 2, coupling: [1, 2, 3]}', /list of 2, not of 3/],
  ['{type: ising, sites: [1000, 1000]}', /1,000,000 sites are past the limit/],
  ['{type: hubbard, sites: 2000}', /4,000 spin orbitals are past the limit/],
  ['{type: ising, sites: [2, 2], periodic: [true]}', /a list of 2/],
  ['{type: maxcut, edges: [[0, 1], [1, 0]]}', /:2:41: .*joined twice/],
  ['{type: maxcut, edges: [[1, 1]]}', /to itself/],
  ['{type: maxcut, edges: [[1, 2]], sites: 2}', /site 2 is out of range/],
])('model: %s is refused', async (model, message) => {
  await expect(read(`hamiltonian:\n  model: ${model}`)).rejects.toThrow(message);
});
