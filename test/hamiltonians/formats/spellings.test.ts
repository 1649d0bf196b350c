// Any operator reads back the same from every spelling, and what is ambiguous or damaged is named.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOperatorJson } from '../../../src/hamiltonians/formats/evidence.js';
import { unnoticedMutations } from '../../mutations.js';
import { read } from './read-content.js';

const factorsOf = (word) => [...word].flatMap((letter, qubit) => (letter === 'I' ? [] : [[letter, qubit]]));
const indexed = (word, factor, joint = ' ') =>
  factorsOf(word)
    .map(([letter, qubit]) => factor(letter, qubit))
    .join(joint);
const plain = (word) => indexed(word, (letter, qubit) => letter + qubit);
const reversed = (word) => [...word].reverse().join('');
const each =
  (term, joint = '\n', before = '', after = '') =>
  (terms) =>
    before + terms.map(([word, value], i) => term(word, value, i)).join(joint) + after;
const comma = (value) => `${value}`.replace('.', ',');

const QUBIT_SPELLINGS = {
  csv: each((word, value) => `${word},${value}`),
  'csv of indexed words': each((word, value) => `${plain(word) || 'I'},${value}`),
  "csv of Qulacs's words": each(
    (word, value) => `${indexed(word, (letter, qubit) => `${letter} ${qubit}`) || 'I'},${value}`,
    '\n',
    'term,weight\n',
  ),
  'csv with an index': each((word, value, i) => `${i + 1},${value},"${word}"`, '\n', 'No.,Coefficient,Pauli\n'),
  'csv of real and imaginary parts': each((word, value) => `${word},0,${value}`, '\n', 'word,imag,real\n'),
  semicolons: each((word, value) => `${comma(value)};${word};`, '\n', 'sep=;\n'),
  tabs: each((word, value) => `${plain(word) || 'I'}\t${comma(value)}`, '\n', 'word\tcoefficient\n'),
  markdown: each((word, value) => `| ${word} | ${value} |`, '\n', '| word | value |\n|---|--:|\n'),
  'csv in a code fence': each((word, value) => `${word},${value}`, '\n', '```csv\n', '\n```\n'),
  'json under a comment': (terms) => `// H2\n${JSON.stringify(terms)}`,
  'json map': (terms) => JSON.stringify(Object.fromEntries(terms), null, 2),
  'json lists': (terms) =>
    JSON.stringify({ coeffs: terms.map(([, value]) => value), paulis: terms.map(([word]) => word) }, null, 2),
  'json records': (terms) =>
    JSON.stringify({ terms: terms.map(([label, real]) => ({ label, coeff: { imag: 0, real } })) }),
  symmer: each((word, value) => `"${word}": [${value}, 0.0]`, ', ', '{"hamiltonian": {', '}, "data": {}}'),
  openfermion: each((word, value) => `np.float64(${value}) [${plain(word)}]`, ' +\n', 'QubitOperator:\n'),
  xacc: each((word, value) => `(${value},0) ${plain(word)}`, ' + '),
  cirq: each(
    (word, value) => `(${value}+0j)*${indexed(word, (letter, qubit) => `${letter}(q(${qubit}))`, '*') || 'I'}`,
    '+',
  ),
  pennylane: each(
    (word, value) =>
      `np.float64(${value}) * (${indexed(word, (letter, qubit) => `${letter}(np.int64(${qubit}))`, ' @ ') || 'I(0)'})`,
    ' + ',
  ),
  'qiskit list': each((word, value) => `('${reversed(word)}', ${value})`, ', ', 'SparsePauliOp.from_list([', '])'),
  'qiskit sparse list': each(
    (word, value) => `('${word.replaceAll('I', '')}', [${indexed(word, (_, qubit) => qubit, ', ')}], ${value})`,
    ', ',
    '[',
    ']',
  ),
  'qiskit observable': (terms) =>
    each(
      (word, value) => `(${value}+0j)(${indexed(word, (letter, qubit) => `${letter}_${qubit}`)})`,
      ' + ',
      `<SparseObservable with ${terms.length} terms on 3 qubits: `,
      '>',
    )(terms),
  qulacs: (terms) =>
    JSON.stringify({
      name: 'GeneralQuantumOperator',
      qubit_count: '3',
      operator_list: terms.map(([word, value]) => ({
        name: 'PauliOperator',
        pauli_list: [...word].map((letter, qubit) => ({
          name: 'SinglePauliOperator',
          index: `${qubit}`,
          pauli_id: `${'IXYZ'.indexOf(letter)}`,
        })),
        coef: { real: `${value}`, imag: '0' },
      })),
    }),
};

const values = fc
  .tuple(fc.integer({ min: -999, max: 999 }).filter(Boolean), fc.constantFrom(0, -1, -3, -12, 22))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const words = fc.string({ unit: fc.constantFrom(...'IXYZ'), minLength: 3, maxLength: 3 });
const operators = fc.uniqueArray(fc.tuple(words, values), { minLength: 2, maxLength: 24, selector: ([word]) => word });

test.each(Object.entries(QUBIT_SPELLINGS))('an operator reads back from %s', async (_, spell) => {
  await fc.assert(
    fc.asyncProperty(operators, async (terms) => {
      expect((await read(spell(terms), undefined, { qubits: 3 })).terms).toEqual(Object.fromEntries(terms));
    }),
    { numRuns: 40 },
  );
});

const FERMION_SPELLINGS = {
  openfermion: each(([p, q], value) => `${value} [${p}^ ${q}]`, ' +\n'),
  xacc: each(([p, q], value) => `(${value},0) ${p}^ ${q}`, ' + '),
  pennylane: each(([p, q], value) => `${value} * a⁺(${p}) a(${q})`, '\n+ '),
  'qiskit-nature': each(([p, q], value) => `${value} * ( +_${p} -_${q} )`, '\n+ '),
  'a map of labels': each(([p, q], value) => `"+_${p} -_${q}": ${value}`, ', ', '{', '}'),
};

test.each(Object.entries(FERMION_SPELLINGS))('a hop from %s follows Jordan-Wigner', async (_, spell) => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 5 }), values, async (mode, value) => {
      // t (a+_0 a_m + a+_m a_0) = t (X Z...Z X + Y Z...Z Y) / 2.
      const { terms } = await read(
        spell([
          [[0, mode], value],
          [[mode, 0], value],
        ]),
      );
      const [between, half] = ['Z'.repeat(mode - 1), Number((value / 2).toPrecision(12))];
      expect(terms).toEqual({ [`X${between}X`]: half, [`Y${between}Y`]: half });
    }),
    { numRuns: 25 },
  );
});

const grid =
  (joint, rowJoint, cell = String, before = '', after = '') =>
  (rows) =>
    before + rows.map((row) => row.map(cell).join(joint)).join(rowJoint) + after;
const MATRIX_SPELLINGS = {
  spaces: grid('  ', '\n'),
  'its size and rows': grid(' ', '\n', String, '4\n'),
  commas: grid(',', '\n'),
  'decimal commas': grid(';', '\n', comma),
  'complex entries': grid('  ', '\n', (value) => `${value} + 0i`),
  lists: (rows) => JSON.stringify(rows, null, 1),
  numpy: grid(' ', ']\n [', (value) => `${value} +0.j`, '[[', ']]'),
  MATLAB: grid(' ', '; ', String, 'H = [', '];'),
  Mathematica: grid(', ', '}, {', String, '{{', '}}'),
  'Matrix Market': grid('\n', '\n', String, '%%MatrixMarket matrix array double general\n4 4\n'),
};

test.each(Object.entries(MATRIX_SPELLINGS))(
  'a matrix reads back from %s, and is never a molecule',
  async (_, spell) => {
    const entries = fc.oneof(
      ...[fc.integer({ min: 1, max: 9 }), values].map((entry) => fc.array(entry, { minLength: 16, maxLength: 16 })),
    );
    await fc.assert(
      fc.asyncProperty(entries, async (upper) => {
        const rows = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => upper[4 * Math.min(i, j) + Math.max(i, j)]));
        expect([...(await read(spell(rows))).hamiltonian.matrix.real]).toEqual(rows.flat());
      }),
      { numRuns: 40 },
    );
  },
);

test.each([
  '(-1.5,0) + (0.25,0) Z0 + (0.5,0) X0 Y1',
  '(0.5,0.25) 1^ 0 + (0.5,-0.25) 0^ 1',
  '{"hamiltonian": {"ZI": [0.25, 0], "XY": [0.5, 0]}, "data": {}}',
  'Representation: paulis, qubits: 2, size: 2\nIZ\t0.25\nYX\t0.5',
])('no token of %j goes unnoticed', async (text) => {
  const outcome = (changed) => read(changed).then(({ terms, warnings }) => [terms, warnings]);
  const harmless = ({ token, replacement }) => token === ',' && replacement === '';
  expect(await unnoticedMutations(text, outcome, { harmless })).toEqual([]);
});

test.each([
  ['H2 at 0.74 A\nword,value\nZI,2', /h.txt:1:1: "H2 at 0.74 A" is taken for a title/],
  ['word,coefficient,error\nZI,2,0.1', /"error" is ignored/],
  [',word,coefficient\n0,ZI,1\n2,ZI,1', /row numbers skip/],
  ['ZI;1,500\nZI;-1,500\nZI;2', /groups thousands/],
  ['{"words": ["ZI"], "coefficients": [2], "nuclear_repulsion": 0.7}', /ignoring "nuclear_repulsion"/],
  ['{"hamiltonian": {"ZI": 2}, "shift": 1}', /ignoring "shift"/],
  ['Matrix\n2 0 0 0\n0 2 0 0\n0 0 -2 0\n0 0 0 -2', /"Matrix" is taken for a title/],
  ['2.000*Z(q(0))+0.000*Z(q(1))', /three decimals/],
])('%j is read with a warning', async (text, warning) => {
  expect(await read(text)).toMatchObject({
    terms: { ZI: 2 },
    warnings: expect.arrayContaining([expect.stringMatching(warning)]),
  });
});

test.each([
  ['0,5,XX\n1,25,ZZ', /2 columns of numbers/],
  ['XX;0.5\nZZ;1,5', /h.txt:2:4: 1,5 has a comma/],
  ['word,value\nsee note,0.5\nZZ,1', /h.txt:2:1: expected a Pauli word/],
  ['word,value\nXX,50%', /h.txt:2:4: expected a number/],
  ['word,value\n,0.5\nZZ,1', /h.txt:2:2: this row has no Pauli word/],
  ['#REF!,XX\n1,ZZ', /h.txt:1:1: .*spreadsheet's error/],
  ['1,0,ZZ\n####,0,XX', /h.txt:2:1: .*spreadsheet's error/],
  ['  word  value\n0  XX  0.5\n..  ...  ...\n99  ZZ  1.5', /h.txt:3:10: .*leaves entries out/],
  ['{"paulis": ["ZI", "XX"], "coeffs": [1]}', /has 1 item, but the first has 2/],
  ['{"n_qubits": 1, "terms": {"Z1": 1}}', /states 1 qubit, but its words need 2/],
  ["[('ZZ', [1, 1], 1)]", /appears twice/],
  [`SparseObservable.from_list([('${'0'.repeat(30)}', 1)])`, /limit of 1,048,576/],
  ['1 + 0.5 [0^ 0]', /expected a number, but found "1 \+ 0.5"/],
  ['Fermionic Operator\nnumber spin orbitals=2, number terms=2\n  1.0 * ( +_0 -_0 )', /gives 2 terms, but there are 1/],
  ['2 1 1 1\n1 3 0 0\n1 0 4 0\n1 0 7 5', /not Hermitian/],
  ['2 1 1 1\n1 3 0 0\n1 0 4 0', /3 by 4/],
  ['1 0\n0', /h.txt:2:1: this row of the matrix has 1 entry/],
  ['%%MatrixMarket matrix array real general\n2 2\n0x1\n0\n0\n1', /h.txt:3:1: expected a value/],
  ['1\n2\n3\n4', /h.txt:1:1: this file begins with "1", and looks like none of/],
  ['# notes\nsee the matrix in my thesis', /h.txt:2:1: .*looks like none of/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('atomic numbers with their coordinates are a molecule', async () => {
  expect((await read('7 0 0 0\n1 0 0.94 0.38\n1 0.81 -0.47 0.38\n1 -0.81 -0.47 0.38')).kind).toBe('geometry');
});

test('a named format sets the qubit order of a table or of JSON', async () => {
  for (const text of ['word;value\nIZ;0,5', '{"words": ["IZ"], "values": [0.5]}']) {
    expect(await read(text, 'paulis')).toMatchObject({ terms: { IZ: 0.5 }, warnings: [] });
    expect(await read(text, 'qiskit')).toMatchObject({ terms: { ZI: 0.5 }, warnings: [] });
  }
});

test.each([
  ['{"Z0 Z1": 1}', true],
  ['{"name": "H2", "paulis": ["ZZ"], "coeffs": [1]}', true],
  ['{"hamiltonian": {"terms": {"ZZ": 1}}}', false],
  ['{"lie": {"generators": ["XX", "ZI"]}}', false],
  ['{"hamiltonain": {"file": "h.txt"}}', false],
])('whether %s is an operator rather than a config: %s', (text, expected) => {
  expect(isOperatorJson(text)).toBe(expected);
});
