import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { formats } from '../../../src/hamiltonians/formats/formats.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { TermSum } from '../../../src/pauli/sentence.js';
import { FIXTURES, termsOf } from '../read.js';
import { read } from './read-content.js';

const TERMS = { II: -1.5, ZI: 0.25, XY: 0.5 };
const MARKET = '%%MatrixMarket matrix';

/** The same operator in every spelling: its title, whether the qubit order is an assumption, and its text. */
const SAMPLES: [string, boolean, string][] = [
  ['Pauli', false, '# a comment\n-1.5 II\n\n0.25 zi\n0.5 XY'],
  ['Pauli', false, '-1.5 I + 0.25 Z0 + 0.5 X0 Y1'],
  ['Pauli', true, 'II -1.5\nZI 0.25\nXY 5e-1\n'],
  ['Pauli', true, 'coefficient,word\n-1.5,II\n0.25,"ZI"\n,\n0.5,XY\n'],
  ['Pauli', false, 'I;-1.5\nZ0;0.25\nX0 Y1;0.5\n'],
  ['Pauli', true, '{"II": -1.5, "ZI": [0.25, 0.0], "XY": 0.25, "XY": 0.25}'],
  ['Pauli', true, '{"II": "(-1.5+0j)", "ZI": "0.25", "XY": "0.5"}'],
  ['OpenFermion', false, 'QubitOperator:\n-1.5 [] +\n0.25 [Z0] +\n0.5 [X0 Y1]'],
  ['OpenFermion', false, '(-1.5+0j) [] +\n(0.25+0j) [Z0] +\n(0.5-0j) [X0 Y1]\n'],
  ['PennyLane', false, '  (-1.5) [I0]\n+ (0.25) [Z0]\n+ (0.5) [X0 Y1]\n'],
  ['PennyLane', false, '-1.5 * I([0, 1]) + 0.25 * Z(0)+ 0.5 * (X(0) @ Y(1))'],
  ['PennyLane', false, "(\n    -1.5 * I('a')\n  + 0.25 * Z('a')\n  + 0.5 * (X('a') @ Y('b'))\n)"],
  ['Qiskit', false, "SparsePauliOp(['II', 'IZ', 'YX'],\n              coeffs=[-1.5 +0.j,  0.25+0.j,\n  0.5 +0.j])"],
  ['Qiskit', false, "PauliSumOp(SparsePauliOp(['II', 'IZ', 'YX'], coeffs=[-3.+0.j, 0.5+0.j, 1.+0.j]), coeff=0.5)"],
  ['Qiskit', false, 'H = SparsePauliOp.from_list([("II", -1.5), ("IZ", 0.25), ("YX", 0.5)])'],
  ['Qiskit', false, 'SummedOp([\n  -1.5 * II,\n  0.25 * IZ,\n  0.5 * YX\n])\n'],
  ['Qiskit', false, 'Representation: paulis, qubits: 2, size: 3\nII\t(-1.5+0j)\nIZ\t(0.25+0j)\nYX\t(0.5+0j)\n'],
  ['Qiskit', true, '-1.5 * II\n+ 0.25 * IZ\n+ 0.5 * YX\n'],
  ['Qiskit', true, '0.5 * (\n  -3.0 * II\n  + 0.5 * IZ\n  + 1.0 * YX\n)'],
  ['Qiskit', true, 'II\t(-1.5+0j)\nIZ\t(0.25+0j)\nYX\t(0.5+0j)\n'],
  ['Qiskit', true, "[('II', (-1.5+0j)), ('IZ', np.complex128(0.25+0j)), ('YX', (0.5+0j))]"],
  ['symmer', false, '{"hamiltonian": {"II": [-1.5, 0.0], "ZI": [0.25, 0.0], "XY": [0.5, 0.0]}, "data": {"x": NaN}}'],
  [
    'Matrix',
    false,
    `${MARKET} coordinate complex hermitian\n%\n4 4 6\n1 1 -1.25 0\n2 2 -1.25 0\n3 3 -1.75 0\n4 4 -1.75 0\n4 1 0 0.5\n3 2 0 -5D-1\n`,
  ],
  [
    'Matrix',
    false,
    `${MARKET} array complex hermitian\n4 4\n-1.25 0\n0 0\n0 0\n0 0.5\n-1.25 0\n0 -0.5\n0 0\n-1.75 0\n0 0\n-1.75 0\n`,
  ],
];

const HOPPING = 'FermionOperator:\n0.5 [] +\n(2+1j) [0^ 2] +\n(2-1j) [2^ 0] +\n-1.0 [1^ 1]';
const archive = (name: string) => readFileSync(`${FIXTURES}/${name}.npz`);

describe.each(SAMPLES)('%s, order assumed: %s, %j', (title, assumed, text) => {
  test('is recognised and read', async () => {
    const result = await read(text);
    expect(result.terms).toEqual(TERMS);
    expect(result.title).toContain(title);
    expect(result.warnings).toEqual(assumed ? [expect.stringMatching(/qubit 0 .* hamiltonian\.format/)] : []);
  });

  test('is the same after a Windows editor', async () => {
    const saved = Buffer.from(`\ufeff\n${text}\n\n`.replaceAll('\n', '\r\n'), 'utf16le');
    expect((await read(saved)).terms).toEqual(TERMS);
  });
});

test.each(['csr', 'csc', 'coo', 'dia', 'bsr', 'dense'])("SciPy's %s archive is read", async (name) => {
  expect((await read(archive(name))).terms).toEqual(TERMS);
});

test('a named format sets the qubit order, with no warning', async () => {
  expect(await read('1 * IZ\n+ 2 * XI', 'paulis')).toMatchObject({ terms: { IZ: 1, XI: 2 }, warnings: [] });
  expect(await read('1 IZ\n2 XI', 'qiskit')).toMatchObject({ terms: { ZI: 1, IX: 2 }, warnings: [] });
  expect((await read("SparsePauliOp(['IZ'])", undefined, { qubits: 3 })).terms).toEqual({ ZII: 1 });
  await expect(read('1 Z0\n2 X1', 'qiskit')).rejects.toThrow(/h.txt:1:3: a Qiskit label/);
});

test('ladder operators follow Jordan-Wigner', async () => {
  // a+_0 a_2 = (X - iY) Z (X + iY) / 4, and n = (1 - Z) / 2.
  expect((await read(HOPPING)).terms).toEqual({ XZX: 1, YZY: 1, XZY: -0.5, YZX: 0.5, IZI: 0.5 });
});

test("symmer's data gives the electrons", async () => {
  const data = { n_particles: 2, spin: 2, hf_array: [1, 0, 1, 0], qubit_encoding: 'jordan_wigner' };
  const { stated } = await read(JSON.stringify({ hamiltonian: { ZIII: [1, 0] }, data }));
  expect(stated).toEqual({ count: 2, multiplicity: 3, mapping: 'jordan-wigner', hartreeFock: 0b101n });
});

test.each([
  ['', /h.txt: the file is empty/],
  ['word,value\nXX,(0.5)\n', /h.txt:2:4: .*ambiguous/],
  ['XX 0.5\nZZ\n', /h.txt:2:1: expected 2 cells in each row/],
  ['XX\t(1+0j)\nXY\t0.5j\n', /h.txt:2:1: .*not Hermitian/],
  ['{"XX": 0.5, "ZZ": 0.2', /cut short/],
  ['QubitOperator:\n0.5 [X0] +\n', /h.txt:3:1: .*the text ends/],
  ['BosonOperator:\n0.5 [0^ 0]', /found a BosonOperator/],
  ['FermionOperator:\n0.5 [1^ 0]', /not Hermitian/],
  ['FermionOperator:\n0.5 [1^ 1] +\n0.5 [0^', /cut short/],
  ['FermionOperator:\n0.5 [1^ a]', /h.txt:2:9: expected a ladder operator/],
  ['FermionOperator:\n0.5 [99999^ 0]', /h.txt:2:6: .*limit/],
  ["SparsePauliOp(['XX', 'ZZ'], coeffs=[1.+0.j])", /2 labels and 1 coefficient/],
  ["SparsePauliOp(['XX', 'ZZ'], coeffs=[1.+0.j, ..., 2.+0.j])", /h.txt:1:45: .*leaves entries out/],
  ["SparsePauliOp(['XX', 'ZZ'], coeffs=[1.+0.j,", /cut short/],
  ["SparsePauliOp(['iXX'])", /no index or phase/],
  ['{"hamiltonian": {"XX": [1, 0]}, "data": {"n_par', /1:42: .*cut short/],
  ['{"hamiltonian": {"XX": [1, 0]}, "data": {"n_particles": -1}}', /h.txt:1:57: data.n_particles/],
  [`${MARKET} coordinate real general\n3 3 0\n`, /h.txt:2:1: .*2, 4, 8/],
  [`${MARKET} coordinate real general\n2 4 0\n`, /square/],
  [`${MARKET} coordinate real general\n1073741824 1073741824 0\n`, /30 qubits, past the limit/],
  [
    `${MARKET} coordinate real general\n2 2 1\n2 1 0.5\n`,
    /not Hermitian: the entry \(2, 1\) is 0.5, but \(1, 2\) is 0/,
  ],
  [`${MARKET} coordinate real general\n2 2 1\n0 0 0.5\n`, /h.txt:3:1: .*from 1 to 2/],
  [`${MARKET} coordinate real general\n2 2 2\n1 1 0.5\n`, /after 1 entry of 2/],
  [`${MARKET} coordinate real general\n2 2 1\n1 1 0.5\n2 2 1\n`, /h.txt:4:1: there are more/],
  [`${MARKET} coordinate real symmetric\n2 2 2\n2 1 0.5\n1 2 0.5\n`, /h.txt:4:1: .*one triangle/],
  [archive('csr').subarray(0, 400), /cut short/],
  [Buffer.from([0x1f, 0x8b, 8, 0]), /gzip/],
])('%j is refused', async (input, message) => {
  await expect(read(input)).rejects.toThrow(message);
});

test('a file of no known format is told which were tried', async () => {
  await expect(read('data_water\n_cell_length_a 4.5\n')).rejects.toThrow(/h.txt:1:1: .*none of .*xyz/);
  await expect(read('0.5 XX\n0.5 QQ\n')).rejects.not.toThrow(/none of/);
});

test.each(['paulis', 'openfermion', 'qiskit', 'mtx'])('what is written as %s reads back', async (name) => {
  const bits = fc.bigInt(0n, 15n);
  const sentences = fc
    .array(fc.tuple(bits, bits, fc.integer({ min: -99, max: 99 }), fc.constantFrom(2 ** -24, 2 ** -20)))
    .map((terms) =>
      terms.reduce((sum, [x, z, digits, scale]) => sum.add({ x, z }, digits * scale), new TermSum()).sentence(4),
    );
  await fc.assert(
    fc.asyncProperty(sentences, async (sentence) => {
      const text = await formats.get(name).write(hamiltonianOf(sentence), () => {});
      const { terms, warnings } = await read(text, undefined, { qubits: 4 });
      expect({ terms, warnings }).toEqual({ terms: termsOf(sentence), warnings: [] });
    }),
  );
});

async function givesValueOrCleanError(input: string | Buffer, format?: string) {
  try {
    expect(Object.values((await read(input, format)).terms || {}).every(Number.isFinite)).toBe(true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.location?.file).toBe('h.txt');
  }
}

const PIECES = [...'()[]{},:"\'+-*^ \n#%.0129XIZej', '1e999', 'NaN', 'null', '99999999999', ''];

test('a damaged text gives a value or a located error', async () => {
  const edit = fc.tuple(fc.nat(200), fc.nat(3), fc.constantFrom(...PIECES));
  const texts = fc.constantFrom(HOPPING, ...SAMPLES.map(([, , text]) => text));
  const format = fc.option(fc.constantFrom(...formats.names), { nil: undefined, freq: 2 });
  await fc.assert(
    fc.asyncProperty(texts, fc.array(edit, { maxLength: 3 }), format, async (text, edits, name) => {
      for (const [at, length, piece] of edits)
        text = text.slice(0, at % text.length) + piece + text.slice((at % text.length) + length);
      await givesValueOrCleanError(text, name);
    }),
    { numRuns: 1500 },
  );
});

test('a damaged archive gives its matrix or a located error', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('csr', 'coo'), fc.nat(2000), fc.nat(255), async (name, at, byte) => {
      const bytes = archive(name);
      bytes[at % bytes.length] = byte;
      const result = await read(bytes).catch((error) => error);
      if (result instanceof InputError) expect(result.location?.file).toBe('h.txt');
      else expect(result.terms).toEqual(TERMS);
    }),
    { numRuns: 500 },
  );
});

test('long runs of one character do not hang a reader', async () => {
  const starts = [
    '',
    '1 ',
    'XX ',
    "{'XX': ",
    'SparsePauliOp([',
    "SparsePauliOp(['X'])",
    'FermionOperator:',
    'Z0 X(a)',
    '{"hamiltonian": {',
  ];
  for (const start of starts)
    for (const filler of ' \n1X(a') await givesValueOrCleanError(`${start}${filler.repeat(50_000)}?`);
});
