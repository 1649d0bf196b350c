import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readFcidump } from '../../../src/hamiltonians/formats/fcidump/fcidump.js';
import { writeFcidump } from '../../../src/hamiltonians/formats/fcidump/writer.js';
import { exact } from '../../../src/index.js';
import { sourceOf } from '../../../src/text/source.js';
import { solve } from '../../chemistry/molecules.js';
import pyscf from '../../fixtures/hamiltonians/fcidump-orbitals.json';

test.each([
  ['LiH with good Lz', true, [/SYMLZ marks complex orbitals/]],
  ['triplet NH with good Lz', true, [/SYMLZ marks complex orbitals/]],
  ['H4 localised among the filled and the empty', true, []],
  ['H4 over Lowdin orbitals', false, [/not in Hartree-Fock orbitals/]],
  ['H2 far apart over Lowdin orbitals', false, [/not in Hartree-Fock orbitals/]],
])("%s has PySCF's energies", async (name, isHartreeFock, warnings) => {
  const expected = pyscf.cases[name];
  const folder = mkdtempSync(join(tmpdir(), 'ritz-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'FCIDUMP');
  writeFileSync(file, expected.text);
  const result = await exact(file);
  expect(result.energies[0]).toBeCloseTo(expected.exact, 8);
  expect(result.hartree_fock).toEqual(isHartreeFock ? expect.closeTo(expected.hartreeFock, 8) : null);
  expect(result.warnings).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
});

const LIH = pyscf.cases['LiH with good Lz'].text;
const read = (text, warn = (_) => {}) => readFcidump(sourceOf(text, 'FCIDUMP'), warn);

test.each([
  ['no partner', LIH.replace(',-1,', ',1,')],
  ['a wrong partner', LIH.replace(/SYMLZ=\S+/, 'SYMLZ=0,0,1,0,-1,0')],
  ['too few values', LIH.replace('SYMLZ=0,', 'SYMLZ=')],
])('SYMLZ with %s is refused', (_, text) => {
  expect(() => read(text)).toThrow(/FCIDUMP:2:1: SYMLZ marks complex orbitals/);
});

test('complex orbitals that no key declares draw a warning', () => {
  const warnings = [];
  read(LIH.replace(/SYMLZ=\S+/, ''), (warning) => warnings.push(warning));
  expect(warnings).toContainEqual(expect.stringMatching(/wrong if the orbitals are complex/));
});

test('true Hartree-Fock orbitals with a lower filling are not called localised', async () => {
  const nitrogen = await solve('N 0 0 0; N 0 0 2.2');
  const warnings = [];
  read(writeFcidump(nitrogen), (warning) => warnings.push(warning));
  // PySCF gives -106.751831266.
  expect(warnings).toEqual([expect.stringMatching(/has a Hartree-Fock solution of -106.751831/)]);
});
