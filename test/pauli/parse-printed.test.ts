// Pauli text as papers, spreadsheets and other programs print it.
import { describe, expect, test } from 'vitest';
import { parseGenerators, parseSentence } from '../../src/pauli/parse.js';
import { sentenceText } from '../../src/pauli/sentence.js';
import { readComplex, readText } from './read.js';

const reads = (cases) =>
  test.each(cases)('reads %j', (text, terms) => expect(readText(text)).toEqual({ terms, warnings: [] }));

const warns = (cases) =>
  test.each(cases)('warns of %j', (text, terms, warning) =>
    expect(readText(text)).toEqual({ terms, warnings: [expect.stringMatching(warning)] }),
  );

const refuses = (cases) => test.each(cases)('refuses %j', (text, error) => expect(() => readText(text)).toThrow(error));

describe('numbers in brackets', () => {
  reads([
    ['0.5 Z[0] + 0.3 Z[1] X[2]', { ZII: 0.5, IZX: 0.3 }],
    ['0.5 Z (0) Z (1) + X [1]', { ZZ: 0.5, IX: 1 }],
    ['Z{0} X_(1)', { ZX: 1 }],
    ['Z(np.int64(0)) @ X(1)', { ZX: 1 }],
    ['2 * I([0, np.int64(1), 2]) + Z(0)', { III: 2, ZII: 1 }],
    ['(3) Z0 + 2 (3) X0 + Y0 * (3)', { Z: 3, X: 6, Y: 3 }],
    ['XX (0.5)\nZZ (-2)\nYY (0.5+0j)', { XX: 0.5, ZZ: -2, YY: 0.5 }],
    ['2 I[X0 + Z0]', { X: 2, Z: 2 }],
  ]);
  warns([
    ['0.3435(2) Z0 - 1.5(12) X0', { Z: 0.3435, X: -1.5 }, /^h:1:1: 0.3435\(2\) is read as 0.3435: uncertain/],
    ['(3) -0.5 Z0', { I: 3, Z: -0.5 }, /^h:1:1: \(3\) .* an equation's number/],
    ['(2.5)    Z0 + X0', { Z: 2.5, X: 1 }, /an equation's number/],
    ['XX (1.5)', { XX: 1.5 }, /read as the coefficient of its line/],
    ['1.23(4)e-3 Z0', { Z: 1.23e-3 }, /uncertain/],
    ['1.23(4) × 10⁻³ Z0', { Z: 1.23e-3 }, /uncertain/],
    ['(0.34 ± 0.02) Z0 + 2 +/- 1 X0', { Z: 0.34, X: 2 }, /uncertain/],
  ]);
  refuses([
    ['0.5 Z0 + 0.25 X1    (3)', /^h:1:21: \(3\) looks like an equation's number/],
    ['0.5 ZI + 0.25 XX (2.14)\n', /\(2.14\) looks like an equation/],
    ['0.5 Z + 0.25 X    (3)', /\(3\) looks like an equation/],
    ['0.5 Z + 0.25 X (3)', /qubit 3 is used too/],
    ['ZZ\n+ XX   (2.14) # a comment', /\(2.14\) looks like an equation/],
    ['Z0 + 2 I (3)', /\(3\) looks like an equation/],
    ['Z0 + X0, (A1)', /\(A1\) looks like an equation/],
    ['Z(0) + X(0). (3b)', /\(3b\) looks like an equation/],
    ['Z0 + X0 (2-1)', /\(2-1\) looks like an equation/],
    ['0.5 (Z0 + X0) (4)', /\(4\) looks like an equation/],
    ['Z0 + 0.5 (4)', /\(4\) looks like an equation/],
    ['Z0 + 0.5 (4.2)', /\(4.2\) looks like an equation/],
    ['0.5 Z0\n(4)\n0.5 X0', /^h:2:1: \(4\) looks like an equation/],
    ['0.5 Z0 [12]', /\[12\] could be an index, a reference/],
    ['ZZ(0) + X0', /\(0\) could be an index/],
    ['Z0 (2) Z1', /\(2\) could be an index/],
    ['0.3435 (2) Z0', /uncertainty of 0.3435/],
    ['0.34(0.02) Z0', /uncertainty of 0.34/],
    ['0.34 +- 0.02 Z0', /uncertainty or a negative term/],
  ]);
});

describe('complex coefficients', () => {
  reads([
    ['0.5+0j Z0\n-0.25-0j X0', { Z: 0.5, X: -0.25 }],
    ['0.5 + 0.0im Z0 - 2+0.j*X0', { Z: 0.5, X: -2 }],
    ['0.5 + 1e-17j Z0 + 2+0i X0', { Z: 0.5, X: 2 }],
    ['-0.5+2j Z0\n-0.5-2j Z0', { Z: -1 }],
    ['(-0.9,0) + (0.45, 0) Z0', { I: -0.9, Z: 0.45 }],
  ]);
  warns([['0.5 + 2j Z0\n- 2j Z0 + X0', { I: 0.5, X: 1 }, /0.5 is read as a term of its own/]]);
  refuses([
    ['0.5+0.1j Z0', /Z0 has the imaginary part 0.1/],
    ['i X0', /not Hermitian/],
  ]);
  test.each([
    ['-1+2j X', { X: [-1, 2] }],
    ['(-1-2j) X', { X: [-1, -2] }],
    ['1 + 2j X', { I: [1, 0], X: [0, 2] }],
    ['1+2j*X', { I: [1, 0], X: [0, 2] }],
    ['(1,-2) X 0 + (2,0) X 1', { XI: [1, -2], IX: [2, 0] }],
    ['X - i Y', { X: [1, 0], Y: [0, -1] }],
    ['i x y', { IXY: [1, 0] }],
    ['i*0.5 + z', { I: [0.5, 0], Z: [1, 0] }],
  ])('%s', (text, terms) => expect(readComplex(text)).toEqual(terms));
});

describe('powers of ten', () => {
  const spellings = [
    ...['× 10−3', '×10-3', 'x10-3', 'x 10-3', '× 10 −3', '·10−3', '× 10⁻³', '*10^-3', '* 10**-3', 'x10^{-3}'],
    ...['X 10^(-3)', '\\times 10^{-3}', '*^-3'],
  ];
  reads([
    ...spellings.map((power) => [`1.2${/^\S+ /.test(power) ? ' ' : ''}${power} Z0 + X0`, { Z: 1.2e-3, X: 1 }]),
    ['10^-3 Z0 + 2 × 10³ X0 + 3×10+2 Y0', { Z: 1e-3, X: 2000, Y: 300 }],
    ['2 × 100 Z0 + 2*10 - 3 X0', { Z: 200, I: 20, X: -3 }],
    ['0.5 X10-3 Z0', { IIIIIIIIIIX: 0.5, ZIIIIIIIIII: -3 }],
    ['2X9+2X10-3Z0', { IIIIIIIIIXI: 2, IIIIIIIIIIX: 2, ZIIIIIIIIII: -3 }],
    ['0.5x10+3z0', { IIIIIIIIIIX: 0.5, ZIIIIIIIIII: 3 }],
  ]);
  refuses([
    ['1.2 × 103 Z0', /"1.2 × 103" may be a power of ten/],
    ['1.2 × 10 − 3 Z0', /power of ten/],
    ['1.2 × 10\n−3 Z0', /power of ten/],
    ['1.2*10-3 Z0', /power of ten/],
    ['(1.2) × 10−3 Z0', /power of ten/],
    ['(1.2) x 10-3 Z0', /times sign or a Pauli X/],
    ['2 x 3 Z0', /times sign or a Pauli X/],
    ['1.2x103 Z0', /power of ten/],
    ['10−3 Z0', /power of ten/],
    ['1.2X10-3 Z0', /power of ten or an X on qubit 10/],
    ['1.2x10-3 z0', /power of ten or an X on qubit 10/],
    ['Z0 / 2×10^3', /above or below/],
    ['1e999 × 10^2 Z0', /not a finite number/],
    ['2^3 Z0', /only 10 takes a power/],
  ]);
});

describe('tensor products', () => {
  reads([
    ['(X+Z)⊗I + 0.5 I⊗Z', { XI: 1, ZI: 1, IZ: 0.5 }],
    ['Z⊗1 + 2 1⊗X + 3 * 𝟙 ⊗ Y + 4 Y ⊗ Id', { ZI: 1, IX: 2, IY: 3, YI: 4 }],
    ['(1+Z)/2 ⊗ (I−X)', { II: 0.5, IX: -0.5, ZI: 0.5, ZX: -0.5 }],
    ['(X⊗X + YY) @ (2 Z) ⊗ 1', { XXZI: 2, YYZI: 2 }],
    ['I⊗(I⊗X + 1)', { IIX: 1, III: 1 }],
    ['(I + I)⊗Z - I⊗I', { IZ: 2, II: -1 }],
    ['0.5 ⊗ X ⊗ Z', { XZ: 0.5 }],
    ['(Z0 + X0) ⊗ I + 1 ⊗ Z1', { ZI: 1, XI: 1, IZ: 1 }],
  ]);
  refuses([
    ['(X + ZZ)⊗I', /"ZZ" has 2 letters, but "X" has 1/],
    ['Z⊗1 + X', /"X" has 1 letter, but "ZI" has 2/],
    ['X ⊗ Z1', /mixes dense letters/],
    ['Z ⊗ 2', /⊗.*number/],
  ]);
});

describe('lines', () => {
  reads([
    ['0.5 *\n Z(0) @\n Z(1)\n @ X(2) +\n 2 \\\n Z(0)', { ZZX: 0.5, ZII: 2 }],
    ['0.5 [X0\n Y1] +\n2 [Z0]', { XY: 0.5, ZI: 2 }],
    ['-1.05\n0.39 Z0\n0.18 X0 X1', { II: -1.05, ZI: 0.39, XX: 0.18 }],
    ['2\n+ Z0\n+ X0', { I: 2, Z: 1, X: 1 }],
    ['Z0\nZ1\nX0 X1', { ZI: 1, IZ: 1, XX: 1 }],
    ['II\n(-0.9+0j)\nZI\n0.45\n', { II: -0.9, ZI: 0.45 }],
    ['2\nZ0 # first\n\n-3\nX0 X1', { ZI: 2, XX: -3 }],
  ]);
  warns([
    ['2\n-0.9 III\n0.45 ZII', { III: -0.9, ZII: 0.45 }, /^h:1:1: the 2 on the first line is taken for the count/],
    ['2\nZ\n0.5\nX\n3', { Z: 0.5, X: 3 }, /count/],
    ['5\n-0.9 Z0\n0.45 X0', { I: 5, Z: -0.9, X: 0.45 }, /^h:1:1: "5" is alone on its line/],
    ['0.735\n-0.9 II\n0.45 ZI', { II: 0.735 - 0.9, ZI: 0.45 }, /alone on its line/],
    ['2 Z0\n0.5\nX0', { Z: 2, I: 0.5, X: 1 }, /^h:2:1: "0.5" is alone/],
    ['Z0 + 0.2 X0\nX1 + Z1', { ZI: 1, XI: 0.2, IX: 1, IZ: 1 }, /^h:2:1: .*the rest of "0.2 X0"/],
    ['0.2 X0 Z1\nX2\n3 Z0', { XZI: 0.2, IIX: 1, ZII: 3 }, /the rest of "0.2 X0 Z1"/],
    ['2 (X0\nX1)', { XI: 2, IX: 2 }, /the rest of "X0"/],
    ['Z0 + 0.12\n34 X0', { Z: 1, I: 0.12, X: 34 }, /the rest of "0.12"/],
    ['0.45 Z0 + 0.2\nX0 X1', { ZI: 0.45, II: 0.2, XX: 1 }, /^h:1:11: the line ends with the number "0.2"/],
    ['Z0\n+ (0.2)\n[X0 X1]', { ZI: 1, II: 0.2, XX: 1 }, /the line ends with the number/],
    ['Z0\n0.5', { Z: 1, I: 0.5 }, /read as a constant/],
  ]);
  refuses([
    ['2 3\n0.5 ZI\n0.25 IZ\n1 XX', /^h:1:1: .*counts the qubits and the terms/],
    ['ZI\n0.5\nIZ\n0.25\nXX', /^h:5:1: .*pair up/],
    ['ZI\nIZ\n0.5\n0.25', /pair up/],
    ['2\n1 ZI\n2 IZ\n3 XX', /^h:1:1: the 2 .* could be a count \(3 terms on 2 qubits follow\)/],
    ['3\nZI\n0.5\nIZ\n0.25', /could be a count/],
  ]);
});

test('a count is not skipped where nobody can be told', () => {
  expect(() => parseSentence('2\nZ0\nX0')).toThrow(/could be a count/);
});

describe("a spreadsheet's errors", () => {
  refuses(
    ['#N/A Z1', '#REF!\tZ1', '0.5 #NAME?', '#DIV/0! Z1', '#WERT! Z1', '######## Z1', '##\tZ0 Z1', 'Z1 #####'].map(
      (row) => [`0.5 Z0\n${row}\n0.1 X0`, /^h:2:\d+: #.* is a spreadsheet's error/],
    ),
  );
  reads([['########\n### ZZ\n#### the field ####\n#0.5 X0\n#NOTE! #N/A\n2 Z0 ####', { Z: 2 }]]);
});

describe("Qulacs's words", () => {
  reads([
    // As Qulacs prints an Observable.
    ['-0.9  + 0.45 Z 0 + -0.2 X 0 Y 2 + 0.5 ', { III: -0.4, ZII: 0.45, XIY: -0.2 }],
    ['(-0.9+0j) I\n(0.2+0j) X 0 X 1', { II: -0.9, XX: 0.2 }],
    ['x 0 i 1', { XI: 1 }],
  ]);
  warns([['I 2\nZ 3', { IIII: 1, IIIZ: 1 }, /the number in "I 2" is read as a qubit/]]);
  refuses([
    ['XX 1', /expected \+ or - before 1/],
    ['X 0.5', /expected \+ or - before 0.5/],
    ['X 0 Z', /dense \(XIZ\) or indexed/],
  ]);
});

describe('qubits counted from 1', () => {
  warns([['X2 + Z1 Z2', { IIX: 1, IZZ: 1 }, /^h:1:6: no term names qubit 0/]]);
  reads([['I0 Z1', { IZ: 1 }]]);
  test('a declared register settles it', () => expect(readText('Z1', { qubits: 2 }).warnings).toEqual([]));
});

describe('generators with a factor i', () => {
  test.each([
    ...['i X0 Y1', 'iX0Y1', '1j*XY', 'iXY', 'i XY', 'i X Y', 'i*xy', 'i x0 y1', 'im * X(0) @ Y(1)', 'j X 0 Y 1'].map(
      (text) => [text, 'X0 Y1'],
    ),
    ['-i(X0 + 2 Y0)', '-X0 - 2 Y0'],
    ['(i/2)(XY - YX)', '0.5 X0 Y1 - 0.5 Y0 X1'],
    ['0.5iX + (0+2j) Z', '0.5 X0 + 2 Z0'],
    ['ixy', 'X1 Y2'],
    ['i(0) X(1)', 'X1'],
    ['i 0 X 1', 'X1'],
  ])('%s', (text, hermitian) => expect(sentenceText(parseGenerators([text])[0])).toBe(hermitian));

  test('a factor i on only some terms is refused', () => {
    expect(() => parseGenerators(['i X0 + Z0'])).toThrow(/factor i on every term or on none/);
  });

  warns([['iXY + ZZZ', { IXY: 1, ZZZ: 1 }, /"iXY" is read as the word "IXY"/]]);
});
