// The sweeps that take no slopes. They share one loop over squares of amplitudes a, b, c and d: the first flip leads
// from a to b and from c to d, and the second from a to c and from b to d. A group is one, two or four squares.
// Each opcode has a copy of the loop, from which the compiler drops the branches of the others.
import { crossParts, multiplyBy } from '../common/complex';
import { IS_SINGLE, Real } from '../common/dtype';
import * as Code from './layout';
import {
  COSINES,
  crossSine,
  entryOf,
  lower,
  SECOND_TANGENT,
  scaled,
  storeTurned,
  storeX,
  storeY,
  upper,
} from './turns';
import { addressStep, countOf, flipOf, keyStep } from './walk';

// @inline
function isKeyedLayer(opcode: i32): bool {
  return opcode === Code.KEYED_ONE || opcode === Code.KEYED_TWO;
}

/** What the opcodes with at most one flip of their own do to a pair. `p` and `q` are their coefficients. */
// @inline
function storePair(opcode: i32, first: usize, second: usize, a: v128, b: v128, p: v128, q: v128): void {
  if (opcode === Code.TABLE) {
    v128.store(first, multiplyBy<Real>(a, p, q));
    v128.store(second, multiplyBy<Real>(b, p, q));
  } else if (opcode === Code.EXCHANGE) {
    v128.store(first, IS_SINGLE ? v128.bitselect(b, a, p) : b);
    v128.store(second, IS_SINGLE ? v128.bitselect(a, b, p) : a);
  } else if (opcode === Code.TURN_X) storeX(first, second, a, b, p, q);
  else if (opcode === Code.TURN_Y) storeY(first, second, a, b, p, q);
  else storeTurned(first, second, a, b, p);
}

/** All loads come first, so a square that lacks a flip only stores the same results twice. */
// @inline
function onSquare(opcode: i32, atA: usize, atB: usize, atC: usize, atD: usize, p: v128, q: v128, cosines: v128): void {
  const a = scaled(v128.load(atA), cosines, isKeyedLayer(opcode));
  const b = scaled(v128.load(atB), cosines, isKeyedLayer(opcode));
  const c = scaled(v128.load(atC), cosines, isKeyedLayer(opcode));
  const d = scaled(v128.load(atD), cosines, isKeyedLayer(opcode));
  if (opcode === Code.LAYER_TWO || opcode === Code.KEYED_TWO) {
    storeTurned(atA, atC, lower(a, b, p), lower(c, d, p), q);
    storeTurned(atB, atD, upper(a, b, p), upper(c, d, p), q);
  } else {
    storePair(opcode, atA, atB, a, b, p, q);
    storePair(opcode, atC, atD, c, d, p, q);
  }
}

/**
 * The processor's limit is the number of instructions, so each corner has an address of its own, which moves with one
 * XOR. A group may begin at any of its squares, and so the addresses never go back.
 */
// @inline
function sweepSquares(opcode: i32, sweep: usize, start: usize, firstKey: usize, numbers: usize): void {
  const z = flipOf(sweep, 2);
  const w = flipOf(sweep, 3);
  // V8 would widen an address on each round if it began as a bare parameter.
  let b = start ^ flipOf(sweep, 0);
  let c = start ^ flipOf(sweep, 1);
  let d = b ^ flipOf(sweep, 1);
  let a = b ^ c ^ d;
  let p = v128.load64_splat(numbers);
  let q = v128.load64_splat(numbers + 8);
  let cosines = p;
  if (opcode === Code.TURN_X) q = crossSine(q);
  // An exchange's number is 1 in the lanes that it changes.
  if (opcode === Code.EXCHANGE) p = v128.ne<Real>(p, f64x2.splat(0));
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (opcode === Code.TABLE) {
      p = v128.load64_splat(numbers + key);
      q = crossParts<Real>(v128.load(numbers + key));
    } else if (isKeyedLayer(opcode)) {
      p = v128.load64_splat(entryOf(numbers, key));
      q = v128.load64_splat(entryOf(numbers, key) + SECOND_TANGENT);
      cosines = v128.load64_splat(entryOf(numbers, key) + COSINES);
    }
    onSquare(opcode, a, b, c, d, p, q, cosines);
    if (z) {
      a ^= z;
      b ^= z;
      c ^= z;
      d ^= z;
      onSquare(opcode, a, b, c, d, p, q, cosines);
    }
    if (w) {
      a ^= w;
      b ^= w;
      c ^= w;
      d ^= w;
      onSquare(opcode, a, b, c, d, p, q, cosines);
      a ^= z;
      b ^= z;
      c ^= z;
      d ^= z;
      onSquare(opcode, a, b, c, d, p, q, cosines);
    }
    const step = addressStep(sweep, --left);
    a ^= step;
    b ^= step;
    c ^= step;
    d ^= step;
    if (opcode === Code.TABLE || isKeyedLayer(opcode)) key ^= keyStep(sweep, left);
  } while (left);
}

export function layerOne(sweep: usize, start: usize, numbers: usize): void {
  sweepSquares(Code.LAYER_ONE, sweep, start, 0, numbers);
}

export function layerTwo(sweep: usize, start: usize, numbers: usize): void {
  sweepSquares(Code.LAYER_TWO, sweep, start, 0, numbers);
}

export function keyedOne(sweep: usize, start: usize, key: usize, numbers: usize): void {
  sweepSquares(Code.KEYED_ONE, sweep, start, key, numbers);
}

export function keyedTwo(sweep: usize, start: usize, key: usize, numbers: usize): void {
  sweepSquares(Code.KEYED_TWO, sweep, start, key, numbers);
}

/** Multiplies each amplitude by the entry of a table that its key picks. */
export function multiply(sweep: usize, start: usize, key: usize, table: usize): void {
  sweepSquares(Code.TABLE, sweep, start, key, table);
}

export function turnX(sweep: usize, start: usize, numbers: usize): void {
  sweepSquares(Code.TURN_X, sweep, start, 0, numbers);
}

export function turnY(sweep: usize, start: usize, numbers: usize): void {
  sweepSquares(Code.TURN_Y, sweep, start, 0, numbers);
}

export function exchange(sweep: usize, start: usize, numbers: usize): void {
  sweepSquares(Code.EXCHANGE, sweep, start, 0, numbers);
}
