/** image = the leading block of a matrix of compressed rows, times state. `ends` says where each row leaves it. */
export function multiplyRows(
  state: usize,
  image: usize,
  size: usize,
  starts: usize,
  ends: usize,
  columns: usize,
  values: usize,
): void {
  for (let row: usize = 0; row < size; row++) {
    const end = load<u32>(ends + 4 * row) as usize;
    let at = load<u32>(starts + 4 * row) as usize;
    let even: f64 = 0;
    let odd: f64 = 0;
    for (; at + 1 < end; at += 2) {
      even += load<f64>(values + 8 * at) * load<f64>(state + 8 * (load<u32>(columns + 4 * at) as usize));
      odd += load<f64>(values + 8 * at, 8) * load<f64>(state + 8 * (load<u32>(columns + 4 * at, 4) as usize));
    }
    if (at < end) even += load<f64>(values + 8 * at) * load<f64>(state + 8 * (load<u32>(columns + 4 * at) as usize));
    store<f64>(image + 8 * row, even + odd);
  }
}

/** matrix += a b^T + b a^T, and then image = matrix * vector, in one pass. `size` is even. */
export function updateAndMultiply(matrix: usize, size: usize, a: usize, b: usize, vector: usize, image: usize): void {
  const bytes: usize = 8 * size;
  for (let row: usize = 0; row < bytes; row += 16) {
    const first = matrix + row * size;
    const second = first + bytes;
    const a0 = v128.load64_splat(a + row);
    const a1 = v128.load64_splat(a + row, 8);
    const b0 = v128.load64_splat(b + row);
    const b1 = v128.load64_splat(b + row, 8);
    let sum0 = f64x2.splat(0);
    let sum1 = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const x = v128.load(a + at);
      const y = v128.load(b + at);
      const z = v128.load(vector + at);
      const m0 = f64x2.add(v128.load(first + at), f64x2.add(f64x2.mul(a0, y), f64x2.mul(b0, x)));
      const m1 = f64x2.add(v128.load(second + at), f64x2.add(f64x2.mul(a1, y), f64x2.mul(b1, x)));
      v128.store(first + at, m0);
      v128.store(second + at, m1);
      sum0 = f64x2.add(sum0, f64x2.mul(m0, z));
      sum1 = f64x2.add(sum1, f64x2.mul(m1, z));
    }
    v128.store(image + row, f64x2.add(v128.shuffle<f64>(sum0, sum1, 0, 2), v128.shuffle<f64>(sum0, sum1, 1, 3)));
  }
}
