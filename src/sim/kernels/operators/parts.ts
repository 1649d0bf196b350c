// A part of a vector is the amplitudes whose byte offsets have given bits under a mask. An item is a run of `bytes`
// bytes of a buffer, which holds the part in order from its byte `start` on.

/** `bits`, spread over the places that `mask` leaves free. */
// @inline
function spread(bits: usize, mask: usize): usize {
  let offset = bits;
  for (let rest = mask; rest; rest &= rest - 1) offset += offset & (0 - (rest & (0 - rest)));
  return offset;
}

// @inline
function nextOffset(offset: usize, mask: usize): usize {
  return ((offset | mask) + 16) & ~mask;
}

/** `part` is the address of the part's first amplitude. */
export function pack(
  item: usize,
  _thread: u32,
  bytes: usize,
  buffer: usize,
  part: usize,
  mask: usize,
  start: usize,
): void {
  let offset = spread(start + item * bytes, mask);
  for (let at = buffer + item * bytes, end = at + bytes; at < end; at += 16) {
    v128.store(at, v128.load(part + offset));
    offset = nextOffset(offset, mask);
  }
}

export function unpack(
  item: usize,
  _thread: u32,
  bytes: usize,
  buffer: usize,
  part: usize,
  mask: usize,
  start: usize,
): void {
  let offset = spread(start + item * bytes, mask);
  for (let at = buffer + item * bytes, end = at + bytes; at < end; at += 16) {
    v128.store(part + offset, v128.load(at));
    offset = nextOffset(offset, mask);
  }
}
