// A slow twin of the restricted algebra, on dense matrices of whole numbers, which shares no code with src/lie.
// Complex numbers are pairs of bigints, and ranks are over the reals, by fraction-free elimination.

const LETTERS = {
  I: [
    [1n, 0n],
    [0n, 0n],
    [0n, 0n],
    [1n, 0n],
  ],
  X: [
    [0n, 0n],
    [1n, 0n],
    [1n, 0n],
    [0n, 0n],
  ],
  Y: [
    [0n, 0n],
    [0n, -1n],
    [0n, 1n],
    [0n, 0n],
  ],
  Z: [
    [1n, 0n],
    [0n, 0n],
    [0n, 0n],
    [-1n, 0n],
  ],
};

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const sum = (numbers) => numbers.reduce(([a, b], [c, d]) => [a + c, b + d], [0n, 0n]);
const timesI = (vector) => vector.map(([re, im]) => [-im, re]);
const applied = (matrix, vector) => matrix.map((row) => sum(row.map((entry, j) => times(entry, vector[j]))));
const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** The matrix of a list of [whole coefficient, word]. */
function matrixOf(element) {
  const qubits = element[0][1].length;
  const indices = [...Array(2 ** qubits).keys()];
  const digit = (index, qubit) => (index >> (qubits - 1 - qubit)) & 1;
  const entry = (i, j, [coefficient, word]) =>
    [...word].reduce(
      (all, letter, q) => times(all, LETTERS[letter][2 * digit(i, q) + digit(j, q)]),
      [BigInt(coefficient), 0n],
    );
  return indices.map((i) => indices.map((j) => sum(element.map((term) => entry(i, j, term)))));
}

/** A real span of nested lists of bigints. The function adds one, and tells whether it was new. */
function realSpan() {
  const rows = [];
  return (item) => {
    let rest = item.flat(2);
    for (const row of rows) {
      const pivot = row.findIndex((value) => value !== 0n);
      const combined = rest.map((value, at) => value * row[pivot] - rest[pivot] * row[at]);
      const divisor = combined.reduce(gcd, 0n) || 1n;
      rest = combined.map((value) => value / divisor);
    }
    return rest.some((value) => value !== 0n) && rows.push(rest) > 0;
  };
}

/** Each qubit's two amplitudes, up to a factor, and the gates that make them. */
export const QUBIT_STATES = {
  '0': {
    amplitudes: [
      [1n, 0n],
      [0n, 0n],
    ],
    gates: [],
  },
  '1': {
    amplitudes: [
      [0n, 0n],
      [1n, 0n],
    ],
    gates: [['PauliX']],
  },
  '+': {
    amplitudes: [
      [1n, 0n],
      [1n, 0n],
    ],
    gates: [['Hadamard']],
  },
  '-': {
    amplitudes: [
      [1n, 0n],
      [-1n, 0n],
    ],
    gates: [['PauliX'], ['Hadamard']],
  },
  i: {
    amplitudes: [
      [1n, 0n],
      [0n, 1n],
    ],
    gates: [['Hadamard'], ['S']],
  },
  t: {
    amplitudes: [
      [2n, 0n],
      [0n, 1n],
    ],
    gates: [['RX', -2 * Math.atan(0.5)]],
  },
};

/** The dimensions of the subspace, of the algebra on it, and of the state's orbit. */
export function slowReach(generators, letters) {
  const matrices = generators.map(matrixOf);
  const state = [...letters].reduce(
    (all, letter) => all.flatMap((a) => QUBIT_STATES[letter].amplitudes.map((b) => times(a, b))),
    [[1n, 0n]],
  );
  const addVector = realSpan();
  const isNew = (vector) => addVector(vector) && addVector(timesI(vector));
  const basis = [state].filter(isNew);
  for (const vector of basis) basis.push(...matrices.map((matrix) => applied(matrix, vector)).filter(isNew));

  const columnsOf = (matrix) => matrix.map((_, j) => matrix.map((row) => row[j]));
  const product = (a, b) => columnsOf(columnsOf(b).map((column) => applied(a, column)));
  const bracket = (a, b) => {
    const [ab, ba] = [product(a, b), product(b, a)];
    return ab.map((row, i) => timesI(row.map(([re, im], j) => [re - ba[i][j][0], im - ba[i][j][1]])));
  };
  const addAction = realSpan();
  const actsAnew = (matrix) => addAction(basis.map((vector) => applied(matrix, vector)));
  const algebra = matrices.filter(actsAnew);
  for (const element of algebra) algebra.push(...matrices.map((matrix) => bracket(matrix, element)).filter(actsAnew));
  const tangents = [state, ...algebra.map((matrix) => applied(matrix, state))].filter(realSpan());
  return { subspace_dimension: basis.length, dimension: algebra.length, orbit_dimension: tangents.length - 1 };
}

/** A config with these generators and that product state. */
export function configOf(texts, letters, more = {}) {
  const gates = [...letters].flatMap((letter, wire) =>
    QUBIT_STATES[letter].gates.map(([gate, ...params]) => ({ gate, wires: [wire], params })),
  );
  return {
    hamiltonian: { terms: 'Z0', qubits: letters.length },
    ansatz: { gates },
    lie: { generators: texts },
    ...more,
  };
}
