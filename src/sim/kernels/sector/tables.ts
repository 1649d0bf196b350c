// From sums of terms on one spin's strings to the tables that a product reads. The records here are written by
// sim/sector/string-tables.ts.
import { addProduct } from '../common/complex';
import { LANE, Lane } from './lanes';
import { OWN_ENTRY, PANEL_ROW, SHARED_ENTRY } from './panel';

/** The arrays of sim/sector/strings.ts. */
@unmanaged
class Strings {
  count: usize;
  halfWidth: u32;
  all: usize;
  places: usize;
  lowRanks: usize;
  highRanks: usize;
  byRank: usize;
}

/** A `StringTerm`. Neighbours with the same flips form a run, which makes one entry of a row. */
@unmanaged
class Term {
  flips: u32;
  z: u32;
  filled: u32;
  /** Set in the first of a run. */
  runEnd: usize;
  coefficient: f64;
}
const TERM: usize = 24;

// @inline
function termAt(address: usize): Term {
  return changetype<Term>(address);
}

// @inline
function numberAt(list: usize, index: usize): u32 {
  return load<u32>(list + 4 * index);
}

// @inline
function keepsCount(string: u32, flips: u32): bool {
  return 2 * popcnt(string & flips) === popcnt(flips);
}

/** The index of the string that these flips take to `string`, or -1. */
// @inline
function indexBefore(string: u32, flips: u32, strings: Strings): i32 {
  if (!keepsCount(string, flips)) return -1;
  const source = string ^ flips;
  const high = numberAt(strings.highRanks, source >> strings.halfWidth);
  return numberAt(strings.byRank, high + numberAt(strings.lowRanks, source & ((1 << strings.halfWidth) - 1)));
}

/** What some terms together multiply a string by. */
function factorFor(string: u32, terms: usize, end: usize): f64 {
  let sum: f64 = 0;
  for (let at = terms; at < end; at += TERM) {
    const term = termAt(at);
    // On the bits, since a branch would be mispredicted half of the time.
    const signed = reinterpret<u64>(term.coefficient) ^ (u64(popcnt(string & term.z)) << 63);
    sum += reinterpret<f64>(select<u64>(0, signed, term.filled & ~string));
  }
  return sum;
}

/** The most entries that the terms can make. */
export function countEntries(strings: Strings, terms: usize, end: usize): f64 {
  let count: u64 = 0;
  for (let at = terms; at < end; at = termAt(at).runEnd) {
    const flips = termAt(at).flips;
    for (let row: usize = 0; row < strings.count; row++) count += u64(keepsCount(numberAt(strings.all, row), flips));
  }
  return f64(count);
}

/** Writes the rows of a `SparseMatrix` whose entries hold their own values. */
export function listOwnRows(strings: Strings, terms: usize, end: usize, starts: usize, entry: usize): void {
  for (let row: usize = 0; row < strings.count; row++) {
    store<usize>(starts + 4 * row, entry);
    const string = numberAt(strings.all, row);
    for (let at = terms; at < end; at = termAt(at).runEnd) {
      const term = termAt(at);
      const source = indexBefore(string, term.flips, strings);
      const value = source < 0 ? 0 : factorFor(string ^ term.flips, at, term.runEnd);
      if (value === 0) continue;
      store<usize>(entry, numberAt(strings.places, source) * PANEL_ROW);
      store<f64>(entry, value, 4);
      entry += OWN_ENTRY;
    }
  }
  store<usize>(starts + 4 * strings.count, entry);
}

/**
 * Writes rows whose entries point into a table. That holds each term's coefficient and its negative, and then the
 * diagonal, which a term without flips stands for.
 */
export function listSharedRows(strings: Strings, terms: usize, end: usize, starts: usize, entry: usize): void {
  const diagonal = 2 * ((end - terms) / TERM);
  for (let row: usize = 0; row < strings.count; row++) {
    store<usize>(starts + 4 * row, entry);
    const string = numberAt(strings.all, row);
    for (let at = terms, slot: usize = 0; at < end; at += TERM, slot += 2) {
      const flips = termAt(at).flips;
      const source = indexBefore(string, flips, strings);
      if (source < 0) continue;
      store<usize>(entry, numberAt(strings.places, source) * PANEL_ROW);
      store<usize>(entry, 4 * (flips ? slot + (popcnt((string ^ flips) & termAt(at).z) & 1) : diagonal + row), 4);
      entry += SHARED_ENTRY;
    }
  }
  store<usize>(starts + 4 * strings.count, entry);
}

/** Writes a `Lane` for each row of amplitudes that one term reaches. `offsets` say where the rows lie. */
export function listLanes(
  strings: Strings,
  terms: usize,
  end: usize,
  starts: usize,
  entry: usize,
  offsets: usize,
): void {
  const flips = termAt(terms).flips;
  for (let row: usize = 0; row < strings.count; row++) {
    store<usize>(starts + 4 * row, entry);
    const string = numberAt(strings.all, row);
    const source = indexBefore(string, flips, strings);
    const value = source < 0 ? 0 : factorFor(string ^ flips, terms, end);
    if (value === 0) continue;
    const lane = changetype<Lane>(entry);
    lane.source = numberAt(offsets, source);
    lane.target = numberAt(offsets, row);
    lane.scale = value;
    entry += LANE;
  }
  store<usize>(starts + 4 * strings.count, entry);
}

/** Writes the diagonal of terms that flip nothing. */
export function listDiagonal(strings: Strings, terms: usize, end: usize, values: usize): void {
  for (let row: usize = 0; row < strings.count; row++)
    store<f64>(values + 8 * row, factorFor(numberAt(strings.all, row), terms, end));
}

/** Adds left[i] right[j] to entry (i, j) of a block of amplitudes. Its `stride` is in bytes. */
export function addOuterProduct(
  block: usize,
  stride: usize,
  left: usize,
  rows: usize,
  right: usize,
  columns: usize,
): void {
  for (let row: usize = 0; row < rows; row++, block += stride) {
    const factor = load<f64>(left + 8 * row);
    if (factor === 0) continue;
    let at: usize = 0;
    for (; at + 16 <= 8 * columns; at += 16)
      v128.store(block + at, addProduct(v128.load(block + at), f64x2.splat(factor), v128.load(right + at)));
    if (columns & 1) store<f64>(block + at, load<f64>(block + at) + factor * load<f64>(right + at));
  }
}
