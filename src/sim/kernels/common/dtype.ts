// The width of the stored amplitudes. The build makes a second module from the same source, with f32 here.

export type Real = f64;

export const IS_SINGLE = sizeof<Real>() === 4;

export const AMPLITUDE_BYTES: usize = 2 * sizeof<Real>();

/** Plans and tables count 16 bytes an amplitude. This is where such an offset lies in a vector. */
// @inline
export function inVector(offset: usize): usize {
  return IS_SINGLE ? offset >> 1 : offset;
}

/** A stored amplitude, in double precision. */
// @inline
export function loadAmplitude(at: usize): v128 {
  return IS_SINGLE ? f64x2.promote_low_f32x4(v128.load64_zero(at)) : v128.load(at);
}

// @inline
export function storeAmplitude(at: usize, amplitude: v128): void {
  if (IS_SINGLE) v128.store64_lane(at, f32x4.demote_f64x2_zero(amplitude), 0);
  else v128.store(at, amplitude);
}
