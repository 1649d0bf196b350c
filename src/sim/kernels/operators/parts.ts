// A part of a vector is the amplitudes whose byte offsets have given bits under a mask. An item is a run of `bytes`
// bytes of a buffer, which holds the part in order from its byte `start` on.
import { AMPLITUDE_BYTES, loadAmplitude, storeAmplitude } from '../common/dtype';

/** `bits`, spread over the places that `mask` leaves free. */
// @inline
function spread(bits: usize, mask: usize): usize {
  let offset = bits;
  for (let rest = mask; rest; rest &= rest - 1) offset += offset & (0 - (rest & (0 - rest)));
  return offset;
}

// @inline
function nextOffset(offset: usize, mask: usize): usize {
  return ((offset | mask) + AMPLITUDE_BYTES) & ~mask;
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
  for (let at = buffer + item * bytes, end = at + bytes; at < end; at += AMPLITUDE_BYTES) {
    storeAmplitude(at, loadAmplitude(part + offset));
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
  for (let at = buffer + item * bytes, end = at + bytes; at < end; at += AMPLITUDE_BYTES) {
    storeAmplitude(part + offset, loadAmplitude(at));
    offset = nextOffset(offset, mask);
  }
}
