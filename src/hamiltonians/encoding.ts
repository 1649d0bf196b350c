import { type Determinant, SPINS } from '../chemistry/electronic-structure.js';
import { InputError } from '../errors.js';
import { range } from '../linalg/vectors.js';
import { bit, hasBit, maskOf, parityOf, popcount } from '../pauli/bits.js';
import { type BitMatrix, reducedRows, sumRows, transpose } from '../pauli/gf2.js';
import { type PauliSentence, TermSum } from '../pauli/sentence.js';
import type { PauliWord } from '../pauli/word.js';
import { formatCount } from '../text/format.js';
import type { Electrons, Encoding, ModeEncoding, SignedWord, Spin, SpinlessFermions } from './hamiltonian.js';
import { type Mapping, mappings } from './mappings.js';
import { keepsSymmetries } from './symmetries.js';

const MAX_MODES = 2048;

export function checkModeCount(modes: number): void {
  if (modes > MAX_MODES)
    throw new InputError(`${formatCount(modes)} spin orbitals are past the limit of ${formatCount(MAX_MODES)}`);
}

interface EncodingOptions {
  readonly orbitals: number;
  readonly mapping?: string;
  readonly spinOrder?: Encoding['spinOrder'];
  /** Sets of modes whose parity stays as it is in `reference`. Each independent one saves a qubit. */
  readonly taper?: { readonly symmetries: readonly bigint[]; readonly reference: Determinant };
}

/** Occupations n and qubits q, related by q = E n and n = D q + offset. */
interface AffineMap {
  /** The rows of E: the modes that each qubit sums. */
  readonly encoder: BitMatrix;
  /** The rows of D: the qubits that each mode sums. */
  readonly decoder: BitMatrix;
  readonly offset: bigint;
  /** The symmetries that were tapered off. */
  readonly fixed: readonly bigint[];
}

/** The encoding of two modes for each orbital: by default Jordan-Wigner with interleaved spins. */
export function createEncoding(options: EncodingOptions): Encoding {
  const { orbitals, spinOrder = 'interleaved', taper } = options;
  const modes = 2 * orbitals;
  const mapping = mappings.get(options.mapping ?? 'jordan-wigner');
  const mode = (orbital: number, spin: Spin): number =>
    spinOrder === 'blocked' ? orbital + (spin === 'beta' ? orbitals : 0) : 2 * orbital + (spin === 'beta' ? 1 : 0);

  const whole = linearMap(mapping, modes);
  const map = taper ? tapered(whole, taper.symmetries, occupationOf({ mode }, taper.reference)) : whole;
  return { ...encodingOf(map, mapping), orbitals, spinOrder, mode };
}

/** The encoding of any number of modes, with no spins and no tapering. */
export function createModeEncoding(modes: number, name: string): ModeEncoding {
  const mapping = mappings.get(name);
  return encodingOf(linearMap(mapping, modes), mapping);
}

function encodingOf({ encoder, decoder, offset, fixed }: AffineMap, mapping: Mapping): ModeEncoding {
  const modes = decoder.length;
  const qubits = encoder.length;
  const [qubitsFlippedBy, modesFlippedBy] = [transpose(encoder, modes), transpose(decoder, qubits)];
  const encoding: ModeEncoding = {
    modes,
    qubits,
    mapping: mapping.name,
    encode: (occupation) =>
      keepsSymmetries(occupation ^ offset, fixed) ? sumRows(qubitsFlippedBy, occupation) : undefined,
    decode: (ones) => sumRows(modesFlippedBy, ones) ^ offset,
    toQubits: (word) =>
      keepsSymmetries(word.x, fixed)
        ? signed(word, { x: sumRows(qubitsFlippedBy, word.x), z: sumRows(decoder, word.z) }, word.z & offset)
        : undefined,
    toModes: (word) => signed(word, { x: sumRows(modesFlippedBy, word.x), z: sumRows(encoder, word.z) }, 0n),
  };
  const isIdentityMap = mapping.name === 'jordan-wigner' && qubits === modes;
  return isIdentityMap ? { ...encoding, toQubits: unchanged, toModes: unchanged } : encoding;
}

const unchanged = (word: PauliWord): SignedWord => ({ sign: 1, word });

/** X^x Z^z goes to X^x' Z^z'. The sign comes from word = i^|x & z| X^x Z^z, and from each Z on a constant 1. */
function signed(from: PauliWord, word: PauliWord, constantOnes: bigint): SignedWord {
  const power = popcount(from.x & from.z) - popcount(word.x & word.z) + 2 * popcount(constantOnes);
  return { sign: power & 2 ? -1 : 1, word };
}

function linearMap({ firstMode }: Mapping, modes: number): AffineMap {
  checkModeCount(modes);
  // The qubits in below[m] sum to the parity of the modes below m.
  const below = [0n];
  for (let qubit = 0; qubit < modes; qubit++) below.push(below[firstMode(qubit)] ^ bit(qubit));
  return {
    encoder: range(modes).map((qubit) => bit(qubit + 1) - bit(firstMode(qubit))),
    decoder: range(modes).map((mode) => below[mode + 1] ^ below[mode]),
    offset: 0n,
    fixed: [],
  };
}

/**
 * Each symmetry makes its last qubit a function of the others, so that qubit need not be stored. This is the
 * tapering of Bravyi et al. (arXiv:1701.08213) for Z-type symmetries. At least one qubit is kept.
 */
function tapered({ encoder, decoder }: AffineMap, symmetries: readonly bigint[], reference: bigint): AffineMap {
  const modes = decoder.length;
  const constraints = [...reducedRows(symmetries.map((symmetry) => sumRows(decoder, symmetry)))].slice(0, modes - 1);
  const dropped = new Map(constraints);
  const kept = range(modes).filter((qubit) => !dropped.has(qubit));
  const keptPart = (qubits: bigint): bigint => maskOf(kept.flatMap((qubit, at) => (hasBit(qubits, qubit) ? at : [])));
  const inKeptQubits = range(modes).map((qubit) => keptPart(dropped.get(qubit) ?? bit(qubit)));

  const fixed = constraints.map(([, qubits]) => sumRows(encoder, qubits));
  const constantOnes = maskOf(constraints.flatMap(([qubit], at) => (parityOf(fixed[at] & reference) ? qubit : [])));
  return {
    encoder: kept.map((qubit) => encoder[qubit]),
    decoder: decoder.map((qubits) => sumRows(inKeptQubits, qubits)),
    offset: maskOf(range(modes).filter((mode) => parityOf(decoder[mode] & constantOnes))),
    fixed,
  };
}

export const isTapered = ({ qubits, modes }: ModeEncoding): boolean => qubits < modes;

/** The modes that a determinant fills. */
export function occupationOf({ mode }: Pick<Encoding, 'mode'>, { alpha, beta }: Determinant): bigint {
  return maskOf([...alpha.map((orbital) => mode(orbital, 'alpha')), ...beta.map((orbital) => mode(orbital, 'beta'))]);
}

/** The modes of one spin. */
export function modesOfSpin({ orbitals, mode }: Encoding, spin: Spin): bigint {
  return maskOf(range(orbitals).map((orbital) => mode(orbital, spin)));
}

/** The determinant that fills these modes. */
export function determinantOf({ orbitals, mode }: Encoding, occupation: bigint): Determinant {
  const [alpha, beta] = SPINS.map((spin) => range(orbitals).filter((p) => hasBit(occupation, mode(p, spin))));
  return { alpha, beta };
}

/** The qubits that are 1 in the Hartree-Fock state. */
export function hartreeFockBits({ encoding, reference }: Electrons): bigint {
  const ones = encoding.encode(occupationOf(encoding, reference));
  if (ones === undefined) throw new Error('the Hartree-Fock state lies outside the tapered sector');
  return ones;
}

/** The qubits that are 1 when the first modes are filled. */
export function firstModesBits({ count, encoding }: SpinlessFermions): bigint {
  return encoding.encode(bit(count) - 1n) ?? 0n;
}

/** A sentence on modes, on the encoding's qubits. Words that leave a tapered sector have no part in it. */
export function encodeSentence({ terms }: PauliSentence, encoding: ModeEncoding, cutoff = 0): PauliSentence {
  const sum = new TermSum();
  for (const { coefficient, word } of terms) {
    const encoded = encoding.toQubits(word);
    if (encoded) sum.add(encoded.word, encoded.sign * coefficient);
  }
  return sum.sentence(encoding.qubits, cutoff);
}

/** A sentence on modes that acts as this one does on the encoding's qubits. */
export function decodeSentence({ terms }: PauliSentence, encoding: ModeEncoding): PauliSentence {
  return {
    qubits: encoding.modes,
    terms: terms.map(({ coefficient, word }) => {
      const decoded = encoding.toModes(word);
      return { coefficient: decoded.sign * coefficient, word: decoded.word };
    }),
  };
}
