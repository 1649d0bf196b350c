// Givens rotations of a vector over Pauli words. The records here are written by sim/lie/kernel-runner.ts.
import { addProduct, dot2, laneDifference, subtractProduct, swapParts } from '../common/complex';

/** A rotation turns the planes between two addresses by one angle. A plane is the indices of two words. */
@unmanaged
class Rotation {
  cos: f64;
  sin: f64;
  planes: usize;
  planesEnd: usize;
}
const ROTATION: usize = 24;
const PLANE: usize = 8;

function turn(rotation: Rotation, vector: usize): void {
  const cos = rotation.cos;
  const sin = rotation.sin;
  for (let plane = rotation.planes, end = rotation.planesEnd; plane < end; plane += PLANE) {
    const first = vector + 8 * load<usize>(plane);
    const second = vector + 8 * load<usize>(plane, 4);
    const u = load<f64>(first);
    const v = load<f64>(second);
    store<f64>(first, cos * u - sin * v);
    store<f64>(second, sin * u + cos * v);
  }
}

/** Undoes `turn` on both parts of the pairs, and gives the derivative of their product by the angle of the first's turn. */
function turnBothBack(rotation: Rotation, pairs: usize): f64 {
  const cos = f64x2.splat(rotation.cos);
  const sin = f64x2.splat(rotation.sin);
  let slope = f64x2.splat(0);
  for (let plane = rotation.planes, end = rotation.planesEnd; plane < end; plane += PLANE) {
    const first = pairs + 16 * load<usize>(plane);
    const second = pairs + 16 * load<usize>(plane, 4);
    const u = v128.load(first);
    const v = v128.load(second);
    slope = addProduct(slope, u, swapParts(v));
    v128.store(first, dot2(cos, u, sin, v));
    v128.store(second, subtractProduct(f64x2.mul(cos, v), sin, u));
  }
  return laneDifference(slope);
}

/** Carries the observable through the rotations, and gives its product with the state's expectations. */
export function pullBack(rotations: usize, count: usize, observable: usize, state: usize, words: usize): f64 {
  for (let at: usize = 0; at < count; at++) turn(changetype<Rotation>(rotations + ROTATION * at), observable);
  let sum: f64 = 0;
  for (let at: usize = 0; at < 8 * words; at += 8) sum += load<f64>(observable + at) * load<f64>(state + at);
  return sum;
}

/** Pairs each word's coefficient in the observable with its expectation. */
export function interleave(observable: usize, state: usize, words: usize, pairs: usize): void {
  for (let at: usize = 0; at < 8 * words; at += 8) {
    store<f64>(pairs + 2 * at, load<f64>(observable + at));
    store<f64>(pairs + 2 * at, load<f64>(state + at), 8);
  }
}

/** Carries the pairs the other way through the rotations, and writes the derivative by each one's angle. */
export function pushForward(rotations: usize, count: usize, pairs: usize, slopes: usize): void {
  for (let at = count; at > 0; ) {
    at--;
    store<f64>(slopes + 8 * at, turnBothBack(changetype<Rotation>(rotations + ROTATION * at), pairs));
  }
}
