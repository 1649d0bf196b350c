// An input that a reader refuses or warns of gives the right value, and no warning, once the advice is followed.
// A row holds the advice, the input, the piece of it to change, what to put there, and the value then.
import { describe, expect, test } from 'vitest';
import { evaluate, exact } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';

const { cos, hypot, PI, sqrt } = Math;

function saved(name, text) {
  const folder = scratch();
  return folder.path(folder.write(name, text));
}

/** The warnings of a command, or else its refusal. */
const messagesOf = (outcome) =>
  outcome.then(
    ({ warnings }) => warnings.join('\n'),
    ({ message }) => message,
  );

function follow(command, rows) {
  test.each(rows)('%s in %j: %j to %j', async (advice, text, piece, replacement, value) => {
    expect(await messagesOf(command(text))).toMatch(advice);
    const { energy, energies, warnings } = await command(text.replace(piece, replacement));
    expect(warnings).toEqual([]);
    expect(energy ?? energies[0]).toBeCloseTo(value, 8);
  });
}

const exactFile = (name) => (text) => exact(saved(name, text));

// The lowest level of a sum of Zs on different qubits is minus the sum of the coefficients' sizes.
describe('Pauli text', () => {
  follow(
    (terms) => exact({ hamiltonian: { terms } }),
    [
      ['write decimals with a point', '0,5 Z0', ',', '.', -0.5],
      ['join terms with + or -', 'Z0, 2 Z1', ',', ' +', -3],
      ['give only the sum of terms', '= 2 Z0', '= ', '', -2],
      ['write terms like 0.5 X0 Z2', '0.5 sigma0', 'sigma0', 'X0 Z2', -0.5],
      ['delete it, or write 0.52 * 3', '0.52 (3) Z0', '(3)', '', -0.52],
      ['delete it, or write 0.52 * 3', '0.52 (3) Z0', '(3)', '* 3', -1.56],
      ["delete it if it is an equation's number", 'Z0 (2.1)', ' (2.1)', '', -1],
      ['or else put it before the word', 'Z0 (2.1)', 'Z0 (2.1)', '(2.1) Z0', -2.1],
      ["delete it if it is an equation's number", '(3) - Z0', '(3) ', '', -1],
      ['or else drop its brackets', '(3) - Z0', '(3)', '3', 2],
      ["looks like an equation's number; delete it", 'Z0 + 2 Z1   (3)', '(3)', '', -3],
      ['put * before it if it is a factor', 'Z0 + 2 Z1   (3)', '(3)', '* (3)', -7],
      ['put * before a factor', 'Z0 (3) + Z1', '(3)', '* (3)', -4],
      ['put a coefficient before its word', 'XX -0.5', 'XX -0.5', '-0.5 XX', -0.5],
      ['write a constant as a multiple of I', 'XX -0.5', '0.5', '0.5 I', -1.5],
      ['write it as a multiple of I', 'Z ⊗ 2', '2', '2 I', -2],
      ['use one kind', 'X ⊗ Z1', 'X', 'X0', -1],
      ['write a factor i as 1j', '(iX) ⊗ (iX) + 3 X0 X1', /i/g, '1j ', -2],
      ['write * or a capital X', '2 x 3 Z0', 'x', '*', -6],
      ['write * or a capital X', '2 x 1 Z0', 'x', 'X', -2],
      ['lower each index by one', 'Z1 + 2 Z2', 'Z1 + 2 Z2', 'Z0 + 2 Z1', -3],
      ['delete it or start it with #', '2 2\n0.5 ZI\n0.25 IZ', '2 2', '', -0.75],
      ['delete it or start it with #', '2 2\n0.5 ZI\n0.25 IZ', '2 2', '# 2 2', -0.75],
      ['put brackets round a complex coefficient', '1 + 2j X0 + (1-2j) X0', '1 + 2j', '(1+2j)', -2],
      ['to confirm, write a constant as a multiple of I', '2\n0.5 Z0', '2', '2 I', 1.5],
      ['put each coefficient on the line of its word', '0.5\nZ0\n0.25\nZ1\n1.5', /.+/s, '0.5 Z0\n0.25 Z1\n1.5 I', 0.75],
      ['put it before its letter', 'Z 3\nX 4', /(.) (.)/g, '$2 $1', -5],
      ['write ± or -', '0.5 +- 0.1 Z0', '+-', '-', 0.4],
      ['put brackets round the divisor', '1/2 × 10^2 Z0', '2 × 10^2', '(2 × 10^2)', -0.005],
      ['write the power as in 1.2e-3', '1.2X10-3 Z0', 'X10', 'e', -0.0012],
      ['put spaces round the sign', '1.2X10-3 Z0', '-', ' - ', -4.2],
      ['write it as in 1.2e-3', '1.2 × 103 Z0', ' × 10', 'e', -1200],
      ['or else multiply it out', '1.2 × 103 Z0', '1.2 × 103', '123.6', -123.6],
    ],
  );
});

describe('a file of Pauli text', () => {
  const COUNTED = '2\n0.5 Z0\n0.25 Z1\n3 Z0 Z1\n';
  follow(exactFile('terms.txt'), [
    ['or a constant; delete it', COUNTED, '2\n', '', -3.25],
    ['delete it, or write a constant as a multiple of I', COUNTED, '2', '2 I', -1.25],
    ['count of terms; write a constant as a multiple of I', '2\n0.5 Z0\n0.25 Z1\n', '2', '2 I', 1.25],
  ]);
});

describe('a table', () => {
  follow(exactFile('terms.csv'), [
    ['write I for the identity', 'coefficient,pauli\n0.5,Z0\n2,\n', '2,', '2,I', 1.5],
    ['check that no term is missing', 'index,coefficient,pauli\n0,0.5,Z0\n2,2,Z2\n', '2,2', '1,1,Z1\n2,2', -3.5],
    ['or two "real" and "imag"', 'pauli,p,q\nZ0,0,0.5\nZ1,0.0,2\n', 'p,q', 'imag,real', -2.5],
    ['split the columns by semicolons', 'Z0,0,5\nZ1,2,25\n', /(Z.),/g, '$1;', -2.75],
    ['write them all one way', 'Z0;0,5\nZ1;2.25\n', '.', ',', -2.75],
    ['if it groups thousands, remove it', 'Z0;1,250\nZ1;2\n', ',', '', -1252],
    ['write a sign', 'coefficient,pauli\n(0.5),I\n2,Z0\n', '(0.5)', '-0.5', -2.5],
    ['mend the cell and save again', 'coefficient,pauli\n#REF!,Z0\n2,Z1\n', '#REF!', '0.5', -2.5],
  ]);

  test('the column that is headed "coefficient" is read, and the other is named as ignored', async () => {
    const solve = (heading) => exactFile('terms.csv')(`pauli,p,${heading}\nZ0,0.5,0.25\nZ1,2,3\n`);
    await expect(solve('q')).rejects.toThrow('head one "coefficient"');
    expect(await solve('coefficient')).toMatchObject({
      energies: [expect.closeTo(-3.25, 8)],
      warnings: [expect.stringContaining('"p" is ignored')],
    });
  });
});

test.each([
  ['{"ZI": 0.5, "IZ": 0.25}', 'qiskit for the rightmost', 'qiskit', 0.25],
  ['{"ZI": 0.5, "IZ": 0.25}', 'paulis to confirm', 'paulis', -0.25],
  ["[('ZI', (0.5+0j)), ('IZ', (0.25+0j))]", 'paulis for the leftmost', 'paulis', -0.25],
  ["[('ZI', (0.5+0j)), ('IZ', (0.25+0j))]", 'qiskit to confirm', 'qiskit', 0.25],
])('%j is read in the qubit order that is advised: %s', async (text, advice, format, energy) => {
  const file = saved('terms.txt', text);
  const ansatz = { gates: [], initial_state: '10' };
  expect(await messagesOf(evaluate({ hamiltonian: { file }, ansatz }))).toMatch(advice);
  expect(await evaluate({ hamiltonian: { file, format }, ansatz })).toMatchObject({ energy, warnings: [] });
});

test('a file of no known format shows its fault once the format is named', async () => {
  const file = saved('terms.txt', 'energy of the dimer\n');
  await expect(exact({ hamiltonian: { file } })).rejects.toThrow('name its format in hamiltonian.format');
  await expect(exact({ hamiltonian: { file, format: 'xyz' } })).rejects.toThrow('terms.txt:1:8: expected a coordinate');
});

// Two electrons in one orbital have the energy 2 h + (11|11) + the constant.
const FCIDUMP = '&FCI NORB=1, NELEC=2, MS2=0,\n&END\n0.5 1 1 1 1\n-1.25 1 1 0 0\n0.25 0 0 0 0\n';
const fcidump = (piece, replacement) => FCIDUMP.replace(piece, replacement);

describe('an FCIDUMP', () => {
  follow(exactFile('FCIDUMP'), [
    ['add the line "0.0 1 1 0 0"', fcidump('-1.25 1 1 0 0\n', ''), /$/, '0.0 1 1 0 0\n', 0.75],
    ['add the line "0.0 0 0 0 0"', fcidump('0.25 0 0 0 0\n', ''), /$/, '0.0 0 0 0 0\n', -2],
    ['add "NELEC=..."', fcidump('NELEC=2, ', ''), 'MS2', 'NELEC=2, MS2', -1.75],
    ['close it with a line "&END"', fcidump('&END\n', ''), '\n', '\n&END\n', -1.75],
    ['or "/"', fcidump('&END\n', ''), '\n', '\n/\n', -1.75],
    ['different values; remove one', fcidump('MS2', 'NELEC=1, MS2'), 'NELEC=1, ', '', -1.75],
    ['correct one', fcidump('NELEC=2', 'NELEC=1,0'), 'MS2=0', 'MS2=1', -1],
    ['give NELEC as the total', fcidump('NELEC=2, MS2=0', 'NELEC=2,0, MS2=0'), '2,0', '2', -1.75],
    ['write decimals with a point', fcidump('1.25', '1,25'), '1,25', '1.25', -1.75],
  ]);
});

// With one Gaussian of exponent a, a hydrogen atom has the energy 3a/2 - 2 sqrt(2a/π), and two electrons in that
// Gaussian repel by 2 sqrt(a/π). Atoms that are far apart add up, with 1/r for each pair of ions.
const atom = (exponent) => 1.5 * exponent - 2 * sqrt((2 * exponent) / PI);
const ATOM = atom(0.5);
const ANION = 2 * ATOM + 2 * sqrt(0.5 / PI);
const BOHR = 0.529177210903;
const SHELL = 'H S\n0.5 1.0\n';
const section = (heading, shells = SHELL) => `BASIS ${heading}\n${shells}END\n`;
const BASIS = section('"ao basis" SPHERICAL');

describe('an XYZ file', () => {
  const molecule = () => ({ basis: saved('basis.nw', BASIS) });
  const IONS = '2\ncharge=-2 in bohr\nH 0 0 0\nH 0 0 20\n';
  const EXTENDED = '1\nProperties=species:S:1:pos:R:3:initial_charges:R:1\nH 0 0 0 -1.0\n';
  follow(
    (text) => exact({ hamiltonian: { file: saved('atoms.xyz', text), molecule: molecule() } }),
    [
      ['write charge=... with a whole number', '1\ncharge=minus\nH 0 0 0\n', 'minus', '-1', ANION],
      ['disagree on the charge; remove one', '1\ncharge=0 charge=-1\nH 0 0 0\n', 'charge=0 ', '', ANION],
      ['write charge=... in the comment', EXTENDED, 'Properties', 'charge=-1 Properties', ANION],
      ['write multiplicity=3', '2\nspin=1\nH 0 0 0\nH 0 0 20\n', 'spin=1', 'multiplicity=3', 2 * ATOM],
      ['make the count 2 and put a comment line above it', '1\nH 0 0 0\nH 0 0 20\n', '1', '2\npair', 2 * ATOM],
      ['correct the count', '1\npair\nH 0 0 0\nH 0 0 20\n', '1', '2', 2 * ATOM],
      ['give each a line of its own', '1\npair\nH 0 0 0 H 0 0 20\n', /1(.*) H/s, '2$1\nH', 2 * ATOM],
      ['write decimals with a point', '2\npair\nH 0 0 0\nH 0 0 20,5\n', ',', '.', 2 * ATOM],
      ['remove the column that is no coordinate', '2\npair\nH 1 0 0 0\nH 2 0 0 20\n', /H \d/g, 'H', 2 * ATOM],
    ],
  );

  test.each([
    ['set hamiltonian.molecule.unit', IONS, { unit: 'bohr' }, 2 * ANION + 1 / 20],
    ['set hamiltonian.molecule.unit', IONS, { unit: 'angstrom' }, 2 * ANION + BOHR / 20],
    ['set hamiltonian.molecule.charge', '1\ncharge=minus\nH 0 0 0\n', { charge: -1 }, ANION],
  ])('%s in %j: %j', async (advice, text, keys, energy) => {
    const file = saved('atoms.xyz', text);
    const solve = (more) => exact({ hamiltonian: { file, molecule: { ...molecule(), ...more } } });
    expect(await messagesOf(solve({}))).toMatch(advice);
    expect(await solve(keys)).toMatchObject({ energies: [expect.closeTo(energy, 8)], warnings: [] });
  });
});

describe('a basis file', () => {
  const TWO_SETS = section('"wide"', 'H S\n0.25 1.0\n') + section('"tight"');
  follow(
    (text) => exact({ hamiltonian: { molecule: { atoms: 'H 0 0 0', basis: saved('basis.nw', text) } } }),
    [
      ['Give a basis file in NWChem format that has it', BASIS.replace('H S', 'He S'), 'END', `${SHELL}END`, ATOM],
      ['give the shells', section('', 'H library sto-3g\n'), 'H library sto-3g\n', SHELL, ATOM],
      ['remove one of the rows', section('', `${SHELL}0.5 0.3\n`), '0.5 0.3\n', '', ATOM],
      ['column 3 of this shell is all zeros; remove it', section('', 'H S\n0.5 1.0 0.0\n'), ' 0.0', '', ATOM],
      ['choose one', BASIS + section('"ao basis" CARTESIAN', 'He S\n1 1\n'), 'CARTESIAN', 'SPHERICAL', ATOM],
      ['keep one', TWO_SETS, /.*?END\n/s, '', ATOM],
      ['a line such as: set "ao basis" "wide"', TWO_SETS, /$/, 'set "ao basis" "wide"\n', atom(0.25)],
    ],
  );

  test.each([
    [true, 14],
    [false, 12],
  ])('cartesian: %s gives an s and a d shell %i spin orbitals', async (cartesian, qubits) => {
    const molecule = { atoms: 'H 0 0 0', basis: saved('basis.nw', section('', `${SHELL}H D\n1.0 1.0\n`)) };
    expect(await messagesOf(exact({ hamiltonian: { molecule } }))).toMatch('set hamiltonian.molecule.cartesian');
    expect(await exact({ hamiltonian: { molecule: { ...molecule, cartesian } } })).toMatchObject({
      qubits,
      warnings: [],
    });
  });
});

// RY(t) turns the expectation of Z from 1 to cos t.
describe('an OpenQASM circuit', () => {
  const program = (body) => `OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[1] q;\n${body}\n`;
  const OPAQUE = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\nopaque turn a;\nturn q[0];\n';
  const NOISE = '#pragma braket noise bit_flip(0.1) q[0]';
  const UNITARY = '#pragma braket unitary([[0, 1], [1, 0]]) q[0]';
  const energyOf = (text, hamiltonian, ansatz) =>
    evaluate({
      hamiltonian: { terms: 'Z0', ...hamiltonian },
      ansatz: { file: saved('circuit.qasm', text), ...ansatz },
    });

  follow(energyOf, [
    ['write 1.0/2 for a fraction', program('ry(1/2) q[0];'), '1/2', '1.0/2', cos(0.5)],
    ['a power is written **', program('ry(2^3) q[0];'), '^', '**', cos(8)],
    [
      'write float(...) round it',
      program('angle a = 0.5;\nry(a * a) q[0];'),
      'a * a',
      'float(a) * float(a)',
      cos(0.25),
    ],
    ['as "input float NAME;"', program('input int t;\nry(t - t + 1) q[0];'), 'input int', 'input float', cos(1)],
    ['declare them as "qreg q[2];"', 'OPENQASM 2.0;\n', /$/, 'qreg q[2];\n', 1],
    ['or "qubit[2] q;"', 'OPENQASM 3.0;\n', /$/, 'qubit[2] q;\n', 1],
    ['define it with "gate"', OPAQUE, 'opaque turn a;', 'gate turn a { ry(1) a; }', cos(1)],
    ['remove it', program(`ry(1) q[0];\n${NOISE}`), NOISE, '', cos(1)],
    ['write it as gates', program(UNITARY), UNITARY, 'x q[0];', -1],
  ]);

  test('a Hamiltonian is widened to the circuit', async () => {
    const text = program('ry(1) q[2];\ncx q[2], q[0];').replace('[1]', '[3]');
    expect(await messagesOf(energyOf(text))).toMatch('set hamiltonian.qubits to 3');
    expect(await energyOf(text, { qubits: 3 })).toMatchObject({ energy: expect.closeTo(cos(1), 8), warnings: [] });
  });

  test('either the reset or the initial state is removed', async () => {
    const [reset, prepared] = [program('reset q[0];'), { initial_state: '1' }];
    await expect(energyOf(reset, {}, prepared)).rejects.toThrow('remove one of the two');
    expect(await energyOf(reset)).toMatchObject({ energy: 1 });
    expect(await energyOf(program(''), {}, prepared)).toMatchObject({ energy: -1 });
  });

  test('a circuit that was given as the input is set as the ansatz', async () => {
    const circuit = saved('circuit.qasm', program('x q[0];'));
    await expect(evaluate(circuit)).rejects.toThrow('with --set ansatz.file=CIRCUIT');
    const result = await evaluate(saved('terms.txt', '2 Z0'), { set: [`ansatz.file=${circuit}`] });
    expect(result).toMatchObject({ energy: -2, warnings: [] });
  });
});

const terms = (text) => `hamiltonian:\n  terms: ${text}\n`;

describe('a config', () => {
  const TRIANGLE = 'hamiltonian:\n  model: {type: heisenberg, sites: 3, edges: [[0, 1], [1, 2]], periodic: true}\n';
  const CASES = `${terms('Z0')}cases:\n  weak: {hamiltonian.terms: 2 Z0}\n  strong: {hamiltonian.terms: 3 Z0}\n`;
  const SWEPT = `${terms('${h} Z0')}sweep: {h: [1, 2]}\n`;
  const withVariable = (text, value) => `${terms(text)}variables: {h: ${value}}\n`;
  follow(exactFile('config.yaml'), [
    ['"terms" is given twice; keep one', `${terms('Z0')}  terms: 2 Z0\n`, '  terms: Z0\n', '', -2],
    ['"Hamiltonian" is given twice; keep one', `${terms('Z0')}Hamiltonian: {terms: 2 Z0}\n`, terms('Z0'), '', -2],
    ['write at least one, such as 0.5 Z0 Z1', terms('[]'), '[]', '[0.5 Z0 Z1]', -0.5],
    ['did you mean "terms"', 'hamiltonian: {tersm: 2 Z0}', 'tersm', 'terms', -2],
    ['write decimals with a point', `${terms('${h} Z0')}variables: {h: 1,5}\n`, ',', '.', -1.5],
    ['write the decimal as 1.5', terms('[1,5 Z0]'), ',', '.', -1.5],
    ['put a space after a comma', terms('[Z0 + 2,3 X0]'), ',', ', ', 2 - hypot(1, 3)],
    ['write 0.5 ZZ as one item', terms('[0.5, ZZ]'), ',', '', -0.5],
    ['or the constant as 0.5 I', terms('[0.5, ZZ]'), '0.5', '0.5 I', -0.5],
    ['put | after the key', terms('\n    0.5 Z0\n    0.25 Z1'), 'terms: ', 'terms: |', -0.75],
    ['put | after the key if it is a minus', terms('\n    - 2 I + Z0'), 'terms: ', 'terms: |', -3],
    ['or else quote the item', terms('\n    - 2 I + Z0'), '2 I + Z0', '"2 I + Z0"', 1],
    ['put * before its variable', withVariable('2${h}', '3 Z0'), '2$', '2*$$', -6],
    ['put + or * before its variable', withVariable('Z0 ${h}', '-3 Z1'), ' $', ' + $$', -4],
    ['put + or * before its variable', withVariable('Z0 ${h}', '-3 Z1'), ' $', ' * $$', -3],
    ['YAML joins this line to the comment above it', terms('"Z0 # field\n    + 2 Z1"'), /"(.*)"/s, '|\n    $1', -3],
    // Three spins in a ring: the sum of the products of Pauli vectors is 2 S (S + 1) - 9/2, with S = 1/2.
    ['list the closing edge too', TRIANGLE, '], periodic: true', ', [2, 0]]', -3],
  ]);

  test.each([
    ['--set case=weak', CASES, 'case=weak', -2],
    ['--set h=VALUE', SWEPT, 'h=1.5', -1.5],
  ])('one point of a batch is chosen with %s', async (advice, text, setting, energy) => {
    const file = saved('config.yaml', text);
    await expect(exact(file)).rejects.toThrow(advice);
    expect((await exact(file, { set: [setting] })).energies).toEqual([expect.closeTo(energy, 8)]);
  });

  const hydrogen = (inner, outer) => `hamiltonian: {molecule: {atoms: H 0 0 0, basis: BASIS, ${inner}}, ${outer}}`;
  follow(
    (text) => exact(saved('config.yaml', text.replace('BASIS', JSON.stringify(saved('basis.nw', BASIS))))),
    [
      ['set hamiltonian.molecule.charge', hydrogen('charge: 0', 'electrons: 2'), 'charge: 0', 'charge: -1', ANION],
      ['give it once', hydrogen('multiplicity: 2', 'multiplicity: 4'), ', multiplicity: 4', '', ATOM],
    ],
  );

  const circuit = (keys) => `${terms('Z0')}ansatz: {gates: [{gate: RY, wires: 0, params: 1${keys}}]}\n`;
  follow(
    (text) => evaluate(saved('config.yaml', text)),
    [
      ['takes "own_params"; remove it', circuit(', own_params: true'), ', own_params: true', '', cos(1)],
      ['takes no "word"; remove it', circuit(', word: X'), ', word: X', '', cos(1)],
      ['write "state: true"', `${circuit('')}measurements: [{state: false}]\n`, 'false', 'true', cos(1)],
    ],
  );
});
