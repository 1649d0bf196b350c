// Pauli sums, one block of rows at a time. operators/pauli-tables.ts describes and writes the pieces read here.
// Hot loops test at the bottom, since V8 hoists nothing out of one that tests at the top.
import { addProduct, complex, laneDifference, laneSum, swapParts } from '../common/complex';
import { IS_SINGLE, inVector, loadAmplitude } from '../common/dtype';
import { beginRows, rowProduct, scratchOf, storeRows } from './rows';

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
const UNIFORM = 4;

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
  const first = laneProduct(loadAmplitude(bra), loadAmplitude(ket), kind);
  if (!(kind & RUNS)) return first;
  const second = laneProduct(loadAmplitude(bra + inVector(16)), loadAmplitude(ket + inVector(16)), kind);
  const third = laneProduct(loadAmplitude(bra + inVector(32)), loadAmplitude(ket + inVector(32)), kind);
  const fourth = laneProduct(loadAmplitude(bra + inVector(48)), loadAmplitude(ket + inVector(48)), kind);
  return f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth));
}

/** Blocks are aligned to their size, so `bra` and `ket` carry their shifts and XOR places an offset in them. */
// @inline
function tableProduct(table: usize, end: usize, bra: usize, ket: usize, kind: u32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let entry = table;
  do {
    const first = inVector(load<u32>(entry, KEY));
    const second = inVector(load<u32>(entry, ENTRY_BYTES + KEY));
    even = addProduct(even, v128.load64_splat(entry), entryProduct(bra ^ first, ket ^ first, kind));
    odd = addProduct(odd, v128.load64_splat(entry, ENTRY_BYTES), entryProduct(bra ^ second, ket ^ second, kind));
    entry += 2 * ENTRY_BYTES;
  } while (entry < end);
  return kind & IMAGINARY ? -laneDifference(f64x2.add(even, odd)) : laneSum(f64x2.add(even, odd));
}

/** With IMAGINARY the coefficient comes as (-c, c), which completes the factor i. */
// @inline
function withAdded(sum: v128, coefficient: v128, amplitude: v128, kind: u32): v128 {
  return addProduct(sum, coefficient, kind & IMAGINARY ? swapParts(amplitude) : amplitude);
}

// @inline
function addTable(table: usize, end: usize, weight: v128, imageBlock: usize, ketBlock: usize, kind: u32): void {
  let entry = table;
  do {
    const offset = usize(load<u32>(entry, KEY));
    const image = imageBlock ^ offset;
    const ket = ketBlock ^ inVector(offset);
    const coefficient = f64x2.mul(weight, v128.load64_splat(entry));
    v128.store(image, withAdded(v128.load(image), coefficient, loadAmplitude(ket), kind));
    if (kind & RUNS) {
      v128.store(image, withAdded(v128.load(image, 16), coefficient, loadAmplitude(ket + inVector(16)), kind), 16);
      v128.store(image, withAdded(v128.load(image, 32), coefficient, loadAmplitude(ket + inVector(32)), kind), 32);
      v128.store(image, withAdded(v128.load(image, 48), coefficient, loadAmplitude(ket + inVector(48)), kind), 48);
    }
    entry += ENTRY_BYTES;
  } while (entry < end);
}

/** The block of `ket` that a piece couples to the rows of `block`. `ket` holds `blocks` of them, a power of two. */
// @inline
function partnerOf(piece: usize, block: u32, ket: usize, blocks: u32, bytes: usize): usize {
  return (
    (ket + usize((block ^ load<u32>(piece, FLIP_HIGH)) & (blocks - 1)) * bytes) ^ inVector(load<u32>(piece, FLIP_LOW))
  );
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
    const left = rows ^ inVector(shift);
    const right = partnerOf(piece, block, ket, blocks, bytes) ^ inVector(shift);
    const kind = load<u32>(piece, KIND) & ~UNIFORM;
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
  thread: u32,
  first: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  pieces: usize,
  piecesEnd: usize,
  image: usize,
  ket: usize,
  scratch: usize,
): void {
  const block = first + item;
  const target = image + usize(block & (blocks - 1)) * bytes;
  const rows = IS_SINGLE ? scratchOf(scratch, thread, bytes) : target;
  if (IS_SINGLE) beginRows(rows, target, bytes, 1);
  addPieces(block, blocks, bytes, entries, pieces, piecesEnd, rows, ket);
  if (IS_SINGLE) storeRows(rows, target, bytes);
}

function addPiece(piece: usize, block: u32, blocks: u32, bytes: usize, entries: usize, rows: usize, ket: usize): void {
  const shift = shiftOf(piece, block);
  const weight = weightOf(entries, piece, block);
  const table = entries + load<u32>(piece, TABLE);
  const end = entries + load<u32>(piece, TABLE + 4);
  const left = rows ^ shift;
  const right = partnerOf(piece, block, ket, blocks, bytes) ^ inVector(shift);
  const kind = load<u32>(piece, KIND) & ~UNIFORM;
  if (kind === RUNS) addTable(table, end, f64x2.splat(weight), left, right, RUNS);
  else if (kind === IMAGINARY) addTable(table, end, complex(-weight, weight), left, right, IMAGINARY);
  else if (kind === 0) addTable(table, end, f64x2.splat(weight), left, right, 0);
  else addTable(table, end, complex(-weight, weight), left, right, IMAGINARY | RUNS);
}

/** Four uniform pieces, such as those of a transverse field, share one load and store of each row. */
function addFour(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  block: u32,
  blocks: u32,
  bytes: usize,
  entries: usize,
  rows: usize,
  ket: usize,
): void {
  const weightA = f64x2.splat(weightOf(entries, a, block));
  const weightB = f64x2.splat(weightOf(entries, b, block));
  const weightC = f64x2.splat(weightOf(entries, c, block));
  const weightD = f64x2.splat(weightOf(entries, d, block));
  const ketA = partnerOf(a, block, ket, blocks, bytes);
  const ketB = partnerOf(b, block, ket, blocks, bytes);
  const ketC = partnerOf(c, block, ket, blocks, bytes);
  const ketD = partnerOf(d, block, ket, blocks, bytes);
  let row = rows;
  let offset: usize = 0;
  do {
    const first = addProduct(f64x2.mul(weightA, loadAmplitude(ketA ^ offset)), weightB, loadAmplitude(ketB ^ offset));
    const second = addProduct(f64x2.mul(weightC, loadAmplitude(ketC ^ offset)), weightD, loadAmplitude(ketD ^ offset));
    v128.store(row, f64x2.add(v128.load(row), f64x2.add(first, second)));
    row += 16;
    offset += inVector(16);
  } while (offset < bytes);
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
  // Uniform pieces that wait for a fourth; 0 where there is none.
  let a: usize = 0;
  let b: usize = 0;
  let c: usize = 0;
  for (let piece = pieces; piece < piecesEnd; piece += PIECE_BYTES) {
    if (shiftOf(piece, block) >= NO_ROWS) continue;
    if (!(load<u32>(piece, KIND) & UNIFORM)) addPiece(piece, block, blocks, bytes, entries, rows, ket);
    else if (!a) a = piece;
    else if (!b) b = piece;
    else if (!c) c = piece;
    else {
      addFour(a, b, c, piece, block, blocks, bytes, entries, rows, ket);
      a = b = c = 0;
    }
  }
  if (a) addPiece(a, block, blocks, bytes, entries, rows, ket);
  if (b) addPiece(b, block, blocks, bytes, entries, rows, ket);
  if (c) addPiece(c, block, blocks, bytes, entries, rows, ket);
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
  const target = image + usize(block) * bytes;
  const rows = image && !IS_SINGLE ? target : scratchOf(scratch, thread, bytes);
  beginRows(rows, own, bytes, -mean);
  addPieces(block, blocks, bytes, entries, pieces, piecesEnd, rows, state);
  if (image && IS_SINGLE) storeRows(rows, target, bytes);
  return rowProduct(rows, image ? own : 0, bytes);
}
