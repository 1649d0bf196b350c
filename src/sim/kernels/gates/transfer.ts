// Brings the amplitudes of a tile together in the cache, and takes them back. The key is an offset in the state.
import { addressStep, COSTATE, countOf, flipCountOf, keyStep } from './walk';

// @inline
function copyFour(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48);
}

// @inline
function scaleFour(target: usize, source: usize, factor: v128): void {
  v128.store(target, f64x2.mul(factor, v128.load(source)));
  v128.store(target, f64x2.mul(factor, v128.load(source, 16)), 16);
  v128.store(target, f64x2.mul(factor, v128.load(source, 32)), 32);
  v128.store(target, f64x2.mul(factor, v128.load(source, 48)), 48);
}

/** Into every second place. */
// @inline
function spreadFour(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 32);
  v128.store(target, v128.load(source, 32), 64);
  v128.store(target, v128.load(source, 48), 96);
}

/** From every second place. */
// @inline
function gatherFour(target: usize, source: usize, factor: v128): void {
  v128.store(target, f64x2.mul(factor, v128.load(source)));
  v128.store(target, f64x2.mul(factor, v128.load(source, 32)), 16);
  v128.store(target, f64x2.mul(factor, v128.load(source, 64)), 32);
  v128.store(target, f64x2.mul(factor, v128.load(source, 96)), 48);
}

export function loadTile(sweep: usize, start: usize, offset: usize, state: usize): void {
  const rows = flipCountOf(sweep) > 0;
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      copyFour(at, state + key);
      copyFour(at + 64, state + key + 64);
    } else {
      v128.store(at, v128.load(state + key));
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeTile(sweep: usize, start: usize, offset: usize, scale: usize, state: usize): void {
  const rows = flipCountOf(sweep) > 0;
  const factor = v128.load64_splat(scale);
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      scaleFour(state + key, at, factor);
      scaleFour(state + key + 64, at + 64, factor);
    } else {
      v128.store(state + key, f64x2.mul(factor, v128.load(at)));
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function loadBoth(sweep: usize, start: usize, offset: usize, state: usize, costate: usize): void {
  const rows = flipCountOf(sweep) > 0;
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      spreadFour(at, state + key);
      spreadFour(at + COSTATE, costate + key);
      spreadFour(at + 128, state + key + 64);
      spreadFour(at + 128 + COSTATE, costate + key + 64);
    } else {
      v128.store(at, v128.load(state + key));
      v128.store(at, v128.load(costate + key), COSTATE);
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeBoth(sweep: usize, start: usize, offset: usize, scale: usize, state: usize, costate: usize): void {
  const rows = flipCountOf(sweep) > 0;
  const factor = v128.load64_splat(scale);
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      gatherFour(state + key, at, factor);
      gatherFour(state + key + 64, at + 128, factor);
      gatherFour(costate + key, at + COSTATE, factor);
      gatherFour(costate + key + 64, at + 128 + COSTATE, factor);
    } else {
      v128.store(state + key, f64x2.mul(factor, v128.load(at)));
      v128.store(costate + key, f64x2.mul(factor, v128.load(at, COSTATE)));
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function clear(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}

export function rescale(tile: usize, bytes: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let at = tile; at < tile + bytes; at += 16) v128.store(at, f64x2.mul(factor, v128.load(at)));
}
