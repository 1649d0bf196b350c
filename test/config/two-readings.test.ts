// Input that could be meant in two ways. Where the literal reading is plausible, it is taken with a warning.
import { describe, expect, test } from 'vitest';
import { readQasm } from '../../src/circuits/qasm/read.js';
import { withSettings } from '../../src/config/edit.js';
import { readExperiment } from '../../src/config/experiment.js';
import { resolveConfig } from '../../src/config/load.js';
import { Sweep } from '../../src/config/study/sweep.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { buildHamiltonian } from '../../src/hamiltonians/build.js';
import { hartreeFockEnergy } from '../../src/hamiltonians/reference.js';
import { sourceOf } from '../../src/text/source.js';
import { read as readFile } from '../hamiltonians/formats/read-content.js';
import { read, termsOf } from '../hamiltonians/read.js';

const parsed = (text) => parseYaml(sourceOf(text, 'c.yaml'), '.');
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

async function warningsOf(work) {
  const warnings: string[] = [];
  await work((message) => warnings.push(message));
  return warnings;
}

async function termsAndWarnings(config) {
  const hamiltonian = await read(config);
  return [termsOf(hamiltonian.sentence()), hamiltonian.warnings];
}

describe('the terms of a config', () => {
  test.each([
    ['2${n} Z0', { Z: 23 }, [/^config.yaml:3:\d+: .*further digits/]],
    ['0.2${n} Z0', { Z: 0.23 }, [/further digits/]],
    ['Z0 ${a} X0', { Z: 1, X: -0.5 }, [/starts a new term/]],
    ['Z0${term}', { Z: 1, X: -2 }, [/starts a new term/]],
    ['Z0 ${a}', { Z: -0.5 }, []],
    ['X0 + 2 Z0 (${n})', { X: 1, Z: 6 }, []],
    ['Z0 (${n}) + X0', { X: 1, Z: 3 }, []],
    ['0.125 (${n}) Z0', { Z: 0.375 }, []],
    ['|\n    X0 +\n    (${n})', { X: 1, I: 3 }, []],
    ['0.5 ${scaled}', { Z: 1 }, []],
    ['0.5${scaled}', { Z: 0.52 }, [/further digits/]],
    ['0.5 (2) Z0', { Z: 1 }, [/read as a factor/]],
    ['|\n    ${n}\n    2 Z0\n    2 X0\n    2 Y0', { I: 3, Z: 2, X: 2, Y: 2 }, [/read as a constant/]],
  ])('%j', async (written, terms, warnings) => {
    const config = `variables: {n: 3, a: -0.5, term: -2 X0, scaled: 2 Z0}\nhamiltonian:\n  terms: ${written}\n  qubits: 1\n`;
    expect(await termsAndWarnings(config)).toEqual([terms, matching(warnings)]);
  });

  test.each([
    ['0.125 (2) Z0', { Z: 0.25 }],
    ['Z0 + 0.5 X0 (3)', { Z: 1, X: 1.5 }],
    ['1 +- 2 Z0', { I: 1, Z: -2 }],
    ['0.5*10-3 Z0', { I: 5, Z: -3 }],
    ['1\nZ0\nX0\n2', { I: 3, Z: 1, X: 1 }],
  ])('%j is refused, but opens under format version 1', async (terms, expected) => {
    await expect(read({ terms })).rejects.toThrow(/^config.yaml:1:/);
    const [found, warnings] = await termsAndWarnings(JSON.stringify({ format_version: 1, hamiltonian: { terms } }));
    expect(found).toEqual(expected);
    expect(warnings).toContainEqual(expect.stringMatching(/Under format_version 1/));
  });
});

describe('settings and lists', () => {
  const load = async (text, settings, warn) =>
    readExperiment(await resolveConfig(withSettings(parsed(text), settings)), warn);

  test('a variable that nothing uses may be set, unless it looks misspelt', async () => {
    const text = 'variables: {field: 1}\nhamiltonian:\n  terms: ${field} Z0';
    expect(await warningsOf((warn) => load(text, ['variables.x=1'], warn))).toEqual(matching([/never uses \$\{x\}/]));
    await expect(load(text, ['variables.feild=1'], () => {})).rejects.toThrow(/did you mean "field"/);
  });

  test('one comma without a space parts two numbers', async () => {
    expect(await warningsOf((warn) => load('parameters: [1,2, 3]', [], warn))).toEqual(
      matching([/^c.yaml:1:14: 1,2 is read as two numbers/]),
    );
  });

  test.each([
    ['[0,5]', 1],
    ['[0,74]', 1],
    ['[1,5,2,5]', 1],
    ['[1,2, 3]', 1],
    ['[0, 5]', 0],
    ['[1,2]', 0],
    ['[1,10]', 0],
    ['[1,2,4,8]', 0],
    ['[8,4,2,1]', 0],
  ])('the sweep %s draws %i warnings', async (values, count) => {
    const config = parsed(`hamiltonian:\n  terms: \${a} Z0\nsweep: {a: ${values}}`);
    expect(await warningsOf((warn) => Sweep.read(config, warn))).toHaveLength(count);
  });
});

describe('files', () => {
  test.each([
    ['2*3 [0^ 0]', { I: 3, Z: -3 }],
    ['{"Z0": "2*3"}', { Z: 6 }],
    ['Z0\t1.2×10−3\nX0\t2', { Z: 0.0012, X: 2 }],
    ['Z0 1.2 × 10⁻³\nX0 2', { Z: 0.0012, X: 2 }],
    ['Z0,1.2x10^-3\nX0,2', { Z: 0.0012, X: 2 }],
    ['ZZ (0.5)\nXX (0.25)', { ZZ: 0.5, XX: 0.25 }],
  ])('%j is read', async (text, terms) => expect(await readFile(text)).toMatchObject({ terms, warnings: [] }));

  test.each([
    ['-1.5', { I: -1.5 }, /only a number/],
    ['{"result": {"hamiltonian": {"ZZ": [0.5, 0]}}}', { ZZ: 0.5 }, /only this "hamiltonian"/],
    ['{"runs": [{"hamiltonian": {"ZZ": 1}}, {"hamiltonian": {"ZZ": 2}}]}', { ZZ: 1 }, /the first of 2/],
  ])('%j is read with a warning', async (text, terms, warning) =>
    expect(await readFile(text)).toMatchObject({ terms, warnings: matching([warning]) }),
  );

  test.each(['1+2*3 [0^ 0]', 'Z0,0.125(2)*2\nX0,1', 'Z0,1.2×103\nX0,1'])('%j is refused', (text) =>
    expect(readFile(text)).rejects.toThrow(/expected a number/),
  );

  async function built(text, keys) {
    const where = () => ({ file: 'c.yaml' });
    const located = Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, { value, where }]));
    const content = await readFile(text);
    if (content.kind !== 'modes' && content.kind !== 'integrals') throw new Error(`read as ${content.kind}`);
    const warnings: string[] = [];
    const spec = { source: { ...content, description: '' }, where, ...located };
    return { hamiltonian: await buildHamiltonian(spec, { warn: (message) => warnings.push(message) }), warnings };
  }

  const hops = (...pairs) => `FermionicOp({${pairs.map(([p, q]) => `'+_${p} -_${q}': -1, '+_${q} -_${p}': -1`)}})`;

  test.each([
    ['blocked', hops([0, 1], [2, 3])],
    ['interleaved', hops([0, 2], [1, 3])],
  ])("Qiskit Nature's operator is read with %s spins where it conserves them so", async (order, text) => {
    const { hamiltonian, warnings } = await built(text, { electrons: 2 });
    expect([hamiltonian.electrons?.encoding.spinOrder, warnings]).toEqual([order, []]);
  });

  test("a multiplicity for which an FCIDUMP's orbitals are not Hartree-Fock ones draws a warning", async () => {
    // Only the empty orbitals 2 and 3 are coupled, so the singlet is stationary and the triplet is not.
    const coulomb = [1, 2, 3].flatMap((p) => [1, 2, 3].slice(0, p).map((q) => `0.5 ${p} ${p} ${q} ${q}`));
    const oneBody = ['-2 1 1 0 0', '-1 2 2 0 0', '-0.5 3 3 0 0', '0.2 3 2 0 0', '0 0 0 0 0'];
    const text = ['&FCI NORB=3,NELEC=2,MS2=0 /', ...coulomb, ...oneBody].join('\n');
    expect(hartreeFockEnergy((await built(text, {})).hamiltonian)).toBeCloseTo(-3.5, 12);
    const { hamiltonian, warnings } = await built(text, { multiplicity: 3 });
    expect([hartreeFockEnergy(hamiltonian), warnings]).toEqual([null, matching([/but not for 2 and 0/])]);
  });
});

describe('OpenQASM 3', () => {
  const HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n';

  test.each([
    ['input float[64] t;\nqubit[1] q;\nrx(t/2 + 1/2) q[0];', false, 0.5, /program from Qiskit/],
    ['input float[64] t;\nconst int n = 1;\nqubit[1] q;\nrx(t + 1/2) q[0];', false, 0, /divide as integers/],
    ['qubit[1] q;\nrx(1/2) q[0];', false, 0, /divide as integers/],
    ['qubit[1] q;\nrx(1/2) q[0];', true, 0.5, /format_version 1/],
    ['qubit[1] q;\nrx(0.5^2) q[0];', true, 0.25, /read as a power/],
  ])('%j, under format version 1: %s', (body, acceptsAmbiguity, constant, warning) => {
    const warnings: string[] = [];
    const warn = (message) => warnings.push(message);
    const { circuit } = readQasm(sourceOf(HEAD + body, 'c.qasm'), { acceptsAmbiguity, warn });
    expect(circuit.operations).toMatchObject([{ params: [{ constant }] }]);
    expect(warnings).toEqual(matching([warning]));
  });
});
