// Rotations and phases of one spin, on a complex matrix of amplitudes. A panel of the other spin's strings goes through
// all of them while it is in the cache. The records here are written by sim/sector/complex/sweep.ts.
import { addProduct, subtractProduct } from '../common/complex';

/** For each string a panel holds so many real parts, and then as many imaginary ones. */
const LANES: usize = 16;
const PART: usize = 8 * LANES;

/** The strides are in bytes. `phases` has the cosine and the sine of a last phase for each string. */
@unmanaged
class Sweep {
  re: usize;
  im: usize;
  strings: usize;
  stringStride: usize;
  lanes: usize;
  laneStride: usize;
  mixes: usize;
  mixesEnd: usize;
  phases: usize;
  scratch: usize;
}

/** Multiplies the string `to` by a phase, and then rotates it with `from`. Both are byte offsets into the panel. */
@unmanaged
class Mix {
  from: usize;
  to: usize;
  cos: f64;
  sin: f64;
  phaseCos: f64;
  phaseSin: f64;
}
const MIX: usize = 40;

// @inline
function mixLanes(from: usize, to: usize, cos: v128, sin: v128, phaseCos: v128, phaseSin: v128): void {
  const x = v128.load(to);
  const y = v128.load(to, PART);
  const vRe = subtractProduct(f64x2.mul(phaseCos, x), phaseSin, y);
  const vIm = addProduct(f64x2.mul(phaseCos, y), phaseSin, x);
  const uRe = v128.load(from);
  const uIm = v128.load(from, PART);
  v128.store(from, subtractProduct(f64x2.mul(cos, uRe), sin, vRe));
  v128.store(from, subtractProduct(f64x2.mul(cos, uIm), sin, vIm), PART);
  v128.store(to, addProduct(f64x2.mul(cos, vRe), sin, uRe));
  v128.store(to, addProduct(f64x2.mul(cos, vIm), sin, uIm), PART);
}

function mixAll(panel: usize, first: usize, end: usize, bytes: usize): void {
  for (let at = first; at < end; at += MIX) {
    const mix = changetype<Mix>(at);
    const from = panel + mix.from;
    const to = panel + mix.to;
    const cos = f64x2.splat(mix.cos);
    const sin = f64x2.splat(mix.sin);
    const phaseCos = f64x2.splat(mix.phaseCos);
    const phaseSin = f64x2.splat(mix.phaseSin);
    for (let lane: usize = 0; lane < bytes; lane += 32) {
      mixLanes(from + lane, to + lane, cos, sin, phaseCos, phaseSin);
      mixLanes(from + lane + 16, to + lane + 16, cos, sin, phaseCos, phaseSin);
    }
  }
}

/** Fills the panel, with zeros past `lanes`, and says whether any amplitude is not zero. */
function gather(sweep: Sweep, panel: usize, first: usize, lanes: usize): bool {
  const re = sweep.re;
  const im = sweep.im;
  const laneStride = sweep.laneStride;
  let bits: u64 = 0;
  if (lanes < LANES) memory.fill(panel, 0, 2 * PART * sweep.strings);
  for (let string: usize = 0; string < sweep.strings; string++) {
    let from = first + string * sweep.stringStride;
    for (let to = panel + 2 * PART * string, end = to + 8 * lanes; to < end; to += 8, from += laneStride) {
      const x = load<u64>(re + from);
      const y = load<u64>(im + from);
      store<u64>(to, x);
      store<u64>(to, y, PART);
      bits |= x | y;
    }
  }
  return bits !== 0;
}

function scatter(sweep: Sweep, panel: usize, first: usize, lanes: usize): void {
  const re = sweep.re;
  const im = sweep.im;
  const laneStride = sweep.laneStride;
  for (let string: usize = 0; string < sweep.strings; string++) {
    const cos = load<f64>(sweep.phases + 16 * string);
    const sin = load<f64>(sweep.phases + 16 * string, 8);
    let to = first + string * sweep.stringStride;
    for (let from = panel + 2 * PART * string, end = from + 8 * lanes; from < end; from += 8, to += laneStride) {
      const x = load<f64>(from);
      const y = load<f64>(from, PART);
      store<f64>(re + to, cos * x - sin * y);
      store<f64>(im + to, cos * y + sin * x);
    }
  }
}

/** An item is a panel. Of a single determinant, all but one are empty. */
export function sweepPanel(item: usize, thread: usize, record: usize): void {
  const sweep = changetype<Sweep>(record);
  const panel = sweep.scratch + thread * 2 * PART * sweep.strings;
  const first = item * LANES * sweep.laneStride;
  const lanes = min(LANES, sweep.lanes - item * LANES);
  if (!gather(sweep, panel, first, lanes)) return;
  mixAll(panel, sweep.mixes, sweep.mixesEnd, 8 * lanes);
  scatter(sweep, panel, first, lanes);
}
