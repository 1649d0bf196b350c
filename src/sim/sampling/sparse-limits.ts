// Where it pays to draw shots from a list of a state's few amplitudes. Past these limits the whole state is read.

/** Indices and patterns of signs are held in 32-bit integers. */
const MAX_QUBITS = 30;
/** The most entries of one table, which bounds its memory. */
const MAX_TABLE_SIZE = 2 ** 22;

/** All 2^k products of a group's k flipping generators are tabulated. */
export const MAX_FLIPPING_GENERATORS = 14;

/** A table with this many pairs and patterns takes about as long to make as the whole state takes to turn and read. */
export const maxTableSize = (qubits: number): number => Math.min(MAX_TABLE_SIZE, 2 ** qubits + 2 ** 14);

/** The most amplitudes of a sparse state. The pairs of more would take most circuits past that size. */
export const maxSparseAmplitudes = (qubits: number): number => (qubits > MAX_QUBITS ? 0 : maxTableSize(qubits) / 8);
