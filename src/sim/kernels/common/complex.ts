// A complex number is one v128: the real part in lane 0 and the imaginary part in lane 1.

// @inline
export function complex(re: f64, im: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

/** (im, re). */
// @inline
export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** (re, re). */
// @inline
export function realParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 0, 0);
}

/** (im, im). */
// @inline
export function imaginaryParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 1);
}

// @inline
export function conjugate(a: v128): v128 {
  return v128.xor(a, f64x2(0, -0.0));
}

// @inline
export function timesI(a: v128): v128 {
  return v128.xor(swapParts(a), f64x2(-0.0, 0));
}

/** sum + a * b, lane by lane. */
// @inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** (-im, im): with `realParts`, the form of a factor that `multiplyBy` takes. */
// @inline
export function crossParts(a: v128): v128 {
  return v128.xor(imaginaryParts(a), f64x2(-0.0, 0));
}

/** a times a factor that was split beforehand, outside the loop. */
// @inline
export function multiplyBy(a: v128, real: v128, cross: v128): v128 {
  return addProduct(f64x2.mul(a, real), swapParts(a), cross);
}

// @inline
export function multiply(a: v128, b: v128): v128 {
  return multiplyBy(a, realParts(b), crossParts(b));
}

/** Of the lane-wise product of a and b, this is Re(conj(a) b). */
// @inline
export function laneSum(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** Of the lane-wise product of a and `swapParts(b)`, this is Im(conj(a) b). */
// @inline
export function laneDifference(a: v128): f64 {
  return f64x2.extract_lane(a, 0) - f64x2.extract_lane(a, 1);
}
