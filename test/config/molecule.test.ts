import { describe, expect, test } from 'vitest';
import { mp2 } from '../../src/chemistry/correlation/mp2.js';
import { determinantEnergy } from '../../src/chemistry/determinant.js';
import { cutDown, LITHIUM_HYDRIDE, largestDifference, solve, WATER } from '../chemistry/molecules.js';

const NITROGEN = 'N 0 0 0; N 0 0 1.1';

test('atoms come as text, as rows, in bohr or from a file', async () => {
  const { energy } = await solve('Li 0 0 0; H 0 0 1.5949');
  for (const molecule of [
    {
      atoms: [
        ['Li', 0, 0, 0],
        [1, [0, 0, '--1.5949']],
      ],
    },
    { atoms: ['Li 0 0 0', 'H 0 1.5949 0'] },
    { atoms: 'Li 0 0 0; H --1.5949 0 0' },
    { atoms: `Li 0 0 0\nH ${1.5949 / 0.529177210903} 0 0`, unit: 'bohr' },
    { xyz: 'configs/lih.xyz' },
  ]) {
    expect((await solve(molecule)).energy).toBeCloseTo(energy, 11);
  }
});

test('the description echoes what was computed, and the unit', async () => {
  const { description } = await solve(
    { atoms: WATER, charge: 1, basis: '631g' },
    { active: { electrons: 3, orbitals: 4 } },
  );
  expect(description).toBe(
    'H2O, charge +1, multiplicity 2, 6-31G, 3 electrons in 4 active orbitals, lengths in angstrom',
  );
});

describe('active spaces', () => {
  test.each([
    [{ freeze_core: true }, 5, -7.874540640559],
    [{ freeze_core: 1 }, 5, -7.874540640559],
    [{ active: { electrons: 2 } }, 5, -7.874540640559],
    [{ active: { orbitals: 5 }, freeze_core: true }, 5, -7.874540640559],
    [{ active: { orbitals: [5, 1, 2] } }, 3, -7.873319343138],
  ])("%j gives PySCF's MP2 energy, from a geometry and from integrals", async (keys, orbitals, energy) => {
    const direct = await solve(LITHIUM_HYDRIDE, keys);
    expect(direct.integrals.orbitals).toBe(orbitals);
    expect(direct.energy).toBeCloseTo(-7.861864769809, 8);
    expect(mp2(direct).energy).toBeCloseTo(energy, 8);

    const cut = await cutDown(await solve(LITHIUM_HYDRIDE), keys);
    expect(cut.reference).toEqual(direct.reference);
    expect(cut.integrals.constant).toBeCloseTo(direct.integrals.constant, 10);
    expect(largestDifference(cut.integrals.alpha.oneBody, direct.integrals.alpha.oneBody)).toBeLessThan(1e-10);
    expect(largestDifference(cut.integrals.mixed, direct.integrals.mixed)).toBeLessThan(1e-10);
  });

  test('keep the energy of an open shell, restricted or not', async () => {
    const radical = await solve('O 0 0 0; H 0 0 0.97');
    const unrestricted = { ...radical, integrals: { ...radical.integrals, beta: { ...radical.integrals.alpha } } };
    for (const structure of [radical, unrestricted]) {
      const { integrals, reference } = await cutDown(structure, { active: { electrons: 5, orbitals: 4 } });
      expect(determinantEnergy(integrals, reference)).toBeCloseTo(radical.energy, 10);
    }
  });

  test('the core of a second-row atom is that of neon', async () => {
    expect((await solve('H 0 0 0; Cl 0 0 1.27', { freeze_core: true })).integrals.orbitals).toBe(5);
  });

  test('warn where they cut through a degenerate level', async () => {
    expect((await solve(NITROGEN, { active: { electrons: 6, orbitals: 6 } })).warnings).toEqual([]);
    expect((await solve(NITROGEN, { active: { electrons: 6, orbitals: 4 } })).warnings).toEqual([
      expect.stringMatching(/degenerate orbitals: 7 and 8/),
    ]);
  });

  test('one that fits is named when the molecule does not', async () => {
    const limit = { task: 'simulate', fits: ({ orbitals }) => orbitals <= 6 };
    await expect(solve({ atoms: NITROGEN, basis: 'cc-pvdz' }, {}, limit)).rejects.toThrow(
      /56 qubits, too many to simulate.*electrons: 6, orbitals: 6/,
    );
    await expect(solve(WATER, {}, limit)).rejects.toThrow(/electrons: 8, orbitals: 6/);
  });
});

test.each([
  [{ atoms: 'Q 0 0 0' }, {}, /unknown element "Q"/],
  [{ atoms: 'Cs 0 0 0' }, {}, /STO-3G has no Cs/],
  [{ atoms: WATER, basis: 'sto-3h' }, {}, /did you mean "sto-3g".*NWChem format/],
  [{ atoms: WATER, basis: 'missing.nw' }, {}, /no such file/],
  [{ atoms: 'H 0 0 0; H 0 0 0' }, {}, /atom 2 \(H\) is in the same place as atom 1/],
  [{ atoms: 'H 0 0 0; H 0 0 1e9' }, {}, /from the origin/],
  [{ atoms: [['H', 0, 0]] }, {}, /\[element, x, y, z\]/],
  [{ atoms: [['H', 0, 0, 'r']] }, {}, /expected a coordinate/],
  [{ atoms: '' }, {}, /needs atoms/],
  [{ atoms: WATER, xyz: 'water.xyz' }, {}, /not both/],
  [{ atoms: WATER, multiplicity: 2 }, {}, /multiplicity 2 is impossible with 10 electrons/],
  [{ atoms: WATER, multiplicity: 11 }, {}, /too few for 10 electrons of one spin/],
  [{ atoms: WATER, multiplicity: 1 }, { multiplicity: 3 }, /give it once/],
  [{ atoms: WATER, charge: 10 }, {}, /no electrons/],
  [{ atoms: WATER }, { electrons: 8 }, /has 10 electrons/],
  [{ atoms: WATER }, { active: { electrons: 3, orbitals: 3 } }, /an even number from 2 to 10/],
  [{ atoms: WATER }, { active: { electrons: 4, orbitals: 5 } }, /takes 2 to 4 orbitals/],
  [{ atoms: WATER }, { active: { orbitals: [4, 7] } }, /no orbital 7/],
  [{ atoms: WATER }, { active: { orbitals: [4, 4] } }, /twice/],
  [{ atoms: WATER }, { active: { orbitals: [5, 6] } }, /all empty/],
  [{ atoms: WATER }, { active: { electrons: 4, orbitals: [4, 5] } }, /hold 2 electrons/],
  [{ atoms: WATER, charge: 1 }, { active: { orbitals: [3, 5] } }, /unpaired/],
  [{ atoms: WATER }, { active: { electrons: 10 }, freeze_core: true }, /reaches into the frozen core/],
  [{ atoms: WATER }, { freeze_core: 6 }, /cannot freeze 6/],
  [{ atoms: 'Li 0 0 0', charge: 1 }, { freeze_core: true }, /leaves no electrons/],
  [{ atoms: 'Ar 0 0 0; Ar 0 0 4', basis: 'cc-pvtz' }, {}, /136 qubits, past the limit of 128/],
  [
    { atoms: [0, 1, 2, 3, 4, 5].map((k) => ['Ar', 0, 0, 4 * k]), basis: 'cc-pvtz' },
    {},
    /204 basis functions, past the limit/,
  ],
])('refuses %j with %j', async (molecule, more, message) => {
  await expect(solve(molecule, more)).rejects.toMatchObject({
    name: 'InputError',
    location: { file: 'config.yaml' },
    message: expect.stringMatching(message),
  });
});
