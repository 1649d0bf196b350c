/** Adds the sums of the later chunks to those of the first, in their order, so that threads never change a bit. */
export function addChunks(sums: usize, sumBytes: usize, chunks: u32): void {
  for (let block = sums + sumBytes; block < sums + chunks * sumBytes; block += sumBytes) {
    for (let i: usize = 0; i < sumBytes; i += 16)
      v128.store(sums + i, f64x2.add(v128.load(sums + i), v128.load(block + i)));
  }
}
