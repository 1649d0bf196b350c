// Pauli sums, one block of rows at a time. operators/pauli-tables.ts describes and writes the pieces read here.
import { addProduct, laneDifference, laneSum, swapParts, timesI } from '../common/complex';
import { realProduct, scale } from './vectors';

// Byte offsets in a piece.
const FLIP_HIGH = 0;
const FLIP_LOW = 4;
const KIND = 8;
const SHIFT = 12;
const TABLE = 16;
const WEIGHTS = 24;
const CONDITIONS = 32;
const PIECE_BYTES = 64;

// Bits of KIND.
const IMAGINARY = 1;
const RUNS = 2;

/** A shift this large says that the block has no rows in the piece. */
const NO_ROWS: u32 = 1 << 24;

/** An entry is a coefficient, then an offset (in a table) or a mask of Zs (in weights). */
const ENTRY_BYTES = 16;
const KEY = 8;

// @inline
function conditionShift(condition: usize, block: u32): u32 {
  return load<u32>(condition, 4) & (0 - (popcnt(load<u32>(condition) & block) & 1));
}

/** What to XOR with the offsets of the table to get the piece's rows in this block. */
// @inline
function shiftOf(piece: usize, block: u32): u32 {
  const first = conditionShift(piece + CONDITIONS, block) ^ conditionShift(piece + CONDITIONS + 8, block);
  const second = conditionShift(piece + CONDITIONS + 16, block) ^ conditionShift(piece + CONDITIONS + 24, block);
  return load<u32>(piece, SHIFT) ^ first ^ second;
}

// @inline
function weightOf(entries: usize, piece: usize, block: u32): f64 {
  let weight: f64 = 0;
  const end = entries + load<u32>(piece, WEIGHTS + 4);
  for (let entry = entries + load<u32>(piece, WEIGHTS); entry < end; entry += ENTRY_BYTES) {
    const sign = u64(popcnt(load<u32>(entry, KEY) & block)) << 63;
    weight += reinterpret<f64>(load<u64>(entry) ^ sign);
  }
  return weight;
}

// @inline
function laneProduct(a: v128, b: v128, kind: u32): v128 {
  return f64x2.mul(a, kind & IMAGINARY ? swapParts(b) : b);
}

// @inline
function entryProduct(bra: usize, ket: usize, kind: u32): v128 {
  const first = laneProduct(v128.load(bra), v128.load(ket), kind);
  if (!(kind & RUNS)) return first;
  const second = laneProduct(v128.load(bra, 16), v128.load(ket, 16), kind);
  const third = laneProduct(v128.load(bra, 32), v128.load(ket, 32), kind);
  const fourth = laneProduct(v128.load(bra, 48), v128.load(ket, 48), kind);
  return f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth));
}

/** Blocks are aligned to their size, so `bra` and `ket` carry their shifts and XOR places an offset in them. */
// @inline
function tableProduct(table: usize, end: usize, bra: usize, ket: usize, kind: u32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  for (let entry = table; entry < end; entry += 2 * ENTRY_BYTES) {
    const first = usize(load<u32>(entry, KEY));
    const second = usize(load<u32>(entry, ENTRY_BYTES + KEY));
    even = addProduct(even, v128.load64_splat(entry), entryProduct(bra ^ first, ket ^ first, kind));
    odd = addProduct(odd, v128.load64_splat(entry, ENTRY_BYTES), entryProduct(bra ^ second, ket ^ second, kind));
  }
  return kind & IMAGINARY ? -laneDifference(f64x2.add(even, odd)) : laneSum(f64x2.add(even, odd));
}

// @inline
function withAdded(sum: v128, coefficient: v128, amplitude: v128, kind: u32): v128 {
  return addProduct(sum, coefficient, kind & IMAGINARY ? timesI(amplitude) : amplitude);
}

// @inline
function addEntry(entry: usize, weight: v128, imageBlock: usize, ketBlock: usize, kind: u32): void {
  const offset = usize(load<u32>(entry, KEY));
  const image = imageBlock ^ offset;
  const ket = ketBlock ^ offset;
  const coefficient = f64x2.mul(weight, v128.load64_splat(entry));
  v128.store(image, withAdded(v128.load(image), coefficient, v128.load(ket), kind));
  if (!(kind & RUNS)) return;
  v128.store(image, withAdded(v128.load(image, 16), coefficient, v128.load(ket, 16), kind), 16);
  v128.store(image, withAdded(v128.load(image, 32), coefficient, v128.load(ket, 32), kind), 32);
  v128.store(image, withAdded(v128.load(image, 48), coefficient, v128.load(ket, 48), kind), 48);
}

// @inline
function addTable(table: usize, end: usize, weight: v128, image: usize, ket: usize, kind: u32): void {
  for (let entry = table; entry < end; entry += 2 * ENTRY_BYTES) {
    addEntry(entry, weight, image, ket, kind);
    addEntry(entry + ENTRY_BYTES, weight, image, ket, kind);
  }
}

/** The block of `ket` that a piece couples to the rows of `block`. `ket` holds `blocks` of them, a power of two. */
// @inline
function partnerOf(piece: usize, block: u32, ket: usize, blocks: u32, bytes: usize): usize {
  return (ket + usize((block ^ load<u32>(piece, FLIP_HIGH)) & (blocks - 1)) * bytes) ^ load<u32>(piece, FLIP_LOW);
}

/** Re <bra|pieces|ket> over the rows of block `first + item`. */
export function pauliProduct(
  item: u32,
  _thread: u32,
  first: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  pieces: usize,
  piecesEnd: usize,
  bra: usize,
  ket: usize,
): f64 {
  const block = first + item;
  const rows = bra + usize(block & (blocks - 1)) * bytes;
  let sum: f64 = 0;
  for (let piece = pieces; piece < piecesEnd; piece += PIECE_BYTES) {
    const shift = shiftOf(piece, block);
    if (shift >= NO_ROWS) continue;
    const weight = weightOf(entries, piece, block);
    const table = entries + load<u32>(piece, TABLE);
    const end = entries + load<u32>(piece, TABLE + 4);
    const left = rows ^ shift;
    const right = partnerOf(piece, block, ket, blocks, bytes) ^ shift;
    const kind = load<u32>(piece, KIND);
    if (kind === RUNS) sum += weight * tableProduct(table, end, left, right, RUNS);
    else if (kind === 0) sum += weight * tableProduct(table, end, left, right, 0);
    else if (kind === IMAGINARY) sum += weight * tableProduct(table, end, left, right, IMAGINARY);
    else sum += weight * tableProduct(table, end, left, right, IMAGINARY | RUNS);
  }
  return sum;
}

/** Adds pieces|ket> to the rows of block `first + item`. */
export function pauliAdd(
  item: u32,
  _thread: u32,
  first: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  pieces: usize,
  piecesEnd: usize,
  image: usize,
  ket: usize,
): void {
  const block = first + item;
  addPieces(block, blocks, bytes, entries, pieces, piecesEnd, image + usize(block & (blocks - 1)) * bytes, ket);
}

function addPieces(
  block: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  pieces: usize,
  piecesEnd: usize,
  rows: usize,
  ket: usize,
): void {
  for (let piece = pieces; piece < piecesEnd; piece += PIECE_BYTES) {
    const shift = shiftOf(piece, block);
    if (shift >= NO_ROWS) continue;
    const weight = f64x2.splat(weightOf(entries, piece, block));
    const table = entries + load<u32>(piece, TABLE);
    const end = entries + load<u32>(piece, TABLE + 4);
    const left = rows ^ shift;
    const right = partnerOf(piece, block, ket, blocks, bytes) ^ shift;
    const kind = load<u32>(piece, KIND);
    if (kind === RUNS) addTable(table, end, weight, left, right, RUNS);
    else if (kind === 0) addTable(table, end, weight, left, right, 0);
    else if (kind === IMAGINARY) addTable(table, end, weight, left, right, IMAGINARY);
    else addTable(table, end, weight, left, right, IMAGINARY | RUNS);
  }
}

/** Writes a block of (H - mean)|state> and returns its product with the state or, without an image, with itself. */
export function pauliImage(
  item: u32,
  thread: u32,
  first: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  pieces: usize,
  piecesEnd: usize,
  state: usize,
  image: usize,
  scratch: usize,
  mean: f64,
): f64 {
  const block = first + item;
  const own = state + usize(block) * bytes;
  const rows = image ? image + usize(block) * bytes : scratch + usize(thread) * bytes;
  scale(0, 0, bytes, rows, own, -mean);
  addPieces(block, blocks, bytes, entries, pieces, piecesEnd, rows, state);
  return realProduct(0, 0, bytes, rows, image ? own : rows);
}
