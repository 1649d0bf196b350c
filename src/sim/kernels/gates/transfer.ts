// Brings the rows of a tile together in the cache, and takes them back. The key is the row's offset in the vector.
import { addressStep, COSTATE, countOf, keyStep } from './walk';

export function loadRows(sweep: usize, tile: usize, firstKey: usize, rowBytes: usize, state: usize): void {
  for (let row = tile, key = firstKey, left = countOf(sweep); left; ) {
    for (let i: usize = 0; i < rowBytes; i += 16) v128.store(row + i, v128.load(state + key + i));
    row ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeRows(sweep: usize, tile: usize, firstKey: usize, rowBytes: usize, state: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let row = tile, key = firstKey, left = countOf(sweep); left; ) {
    for (let i: usize = 0; i < rowBytes; i += 16) v128.store(state + key + i, f64x2.mul(factor, v128.load(row + i)));
    row ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function loadBoth(
  sweep: usize,
  tile: usize,
  firstKey: usize,
  rowBytes: usize,
  state: usize,
  costate: usize,
): void {
  for (let row = tile, key = firstKey, left = countOf(sweep); left; ) {
    for (let i: usize = 0; i < rowBytes; i += 16) {
      v128.store(row + (i << 1), v128.load(state + key + i));
      v128.store(row + (i << 1), v128.load(costate + key + i), COSTATE);
    }
    row ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeBoth(
  sweep: usize,
  tile: usize,
  firstKey: usize,
  rowBytes: usize,
  state: usize,
  costate: usize,
  scale: f64,
): void {
  const factor = f64x2.splat(scale);
  for (let row = tile, key = firstKey, left = countOf(sweep); left; ) {
    for (let i: usize = 0; i < rowBytes; i += 16) {
      v128.store(state + key + i, f64x2.mul(factor, v128.load(row + (i << 1))));
      v128.store(costate + key + i, f64x2.mul(factor, v128.load(row + (i << 1), COSTATE)));
    }
    row ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function clear(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 16) v128.store(at, f64x2.splat(0));
}

export function rescale(tile: usize, bytes: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let at = tile; at < tile + bytes; at += 16) v128.store(at, f64x2.mul(factor, v128.load(at)));
}
