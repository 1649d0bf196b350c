// A sweep of Jacobi's rotations, with the same bits as that in `linalg/jacobi.ts`.

/** Returns how many rotations it took. */
export function sweepJacobi(matrix: usize, vectors: usize, size: usize, negligible: f64): i32 {
  const stride = 8 * size;
  let rotations = 0;
  for (let p: usize = 0; p < size; p++) {
    const rowP = matrix + p * stride;
    for (let q = p + 1; q < size; q++) {
      const coupling = load<f64>(rowP + 8 * q);
      if (!(abs(coupling) > negligible)) continue;
      const rowQ = matrix + q * stride;
      const valueP = load<f64>(rowP + 8 * p);
      const valueQ = load<f64>(rowQ + 8 * q);
      const cotangent = (valueQ - valueP) / (2 * coupling);
      const tangent = (cotangent < 0 ? -1.0 : 1.0) / (abs(cotangent) + sqrt(cotangent * cotangent + 1));
      const cos = 1 / sqrt(tangent * tangent + 1);
      rotateRows(rowP, rowQ, stride, cos, tangent * cos);
      rotateRows(vectors + p * stride, vectors + q * stride, stride, cos, tangent * cos);
      store<f64>(rowP + 8 * p, valueP - tangent * coupling);
      store<f64>(rowQ + 8 * q, valueQ + tangent * coupling);
      store<f64>(rowP + 8 * q, 0);
      store<f64>(rowQ + 8 * p, 0);
      mirror(matrix + 8 * q, rowQ, size, stride);
      rotations++;
    }
    // Until now nothing has depended on column p.
    mirror(matrix + 8 * p, rowP, size, stride);
  }
  return rotations;
}

// @inline
function rotateRows(first: usize, second: usize, bytes: usize, cos: f64, sin: f64): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  for (const end = first + (bytes & ~15); first < end; first += 16, second += 16) {
    const a = v128.load(first);
    const b = v128.load(second);
    v128.store(first, f64x2.sub(f64x2.mul(cosines, a), f64x2.mul(sines, b)));
    v128.store(second, f64x2.add(f64x2.mul(sines, a), f64x2.mul(cosines, b)));
  }
  if (bytes & 8) {
    const a = load<f64>(first);
    const b = load<f64>(second);
    store<f64>(first, cos * a - sin * b);
    store<f64>(second, sin * a + cos * b);
  }
}

// @inline
function mirror(column: usize, row: usize, size: usize, stride: usize): void {
  for (const end = row + 8 * size; row < end; row += 8, column += stride) store<f64>(column, load<f64>(row));
}
