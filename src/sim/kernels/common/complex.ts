// A complex number is one v128: the real part in lane 0 and the imaginary part in lane 1. With T = f32 each
// part is a pair of floats, so that one v128 holds two complex numbers as (re, re', im, im').

// @inline
export function complex(re: f64, im: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

/** (im, re). */
// @inline
export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** (im, im). */
// @inline
export function imaginaryParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 1);
}

/** (-re, im). */
// @inline
export function negateReal<T = f64>(a: v128): v128 {
  return v128.xor(a, sizeof<T>() === 4 ? f32x4(-0.0, -0.0, 0, 0) : f64x2(-0.0, 0));
}

// @inline
export function timesI<T = f64>(a: v128): v128 {
  return negateReal<T>(swapParts(a));
}

/** sum + a * b, lane by lane. */
// @inline
export function addProduct<T = f64>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

// @inline
export function subtractProduct<T = f64>(sum: v128, a: v128, b: v128): v128 {
  return v128.sub<T>(sum, v128.mul<T>(a, b));
}

/** a * x + b * y, lane by lane. */
// @inline
export function dot2(a: v128, x: v128, b: v128, y: v128): v128 {
  return addProduct(f64x2.mul(a, x), b, y);
}

/** (-im, im): with (re, re), the form of a factor that `multiplyBy` takes. */
// @inline
export function crossParts<T = f64>(a: v128): v128 {
  return negateReal<T>(imaginaryParts(a));
}

/** a times a factor that was split beforehand, outside the loop. */
// @inline
export function multiplyBy<T = f64>(a: v128, real: v128, cross: v128): v128 {
  return addProduct<T>(v128.mul<T>(a, real), swapParts(a), cross);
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
