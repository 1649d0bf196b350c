// Memory is quickest in long runs, but the amplitudes of a tile lie scattered. A pass may put them back in any order
// within their tile at no cost. So between two passes, the flips that their tiles share get the lowest bits of an offset.
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { exchangeOfFlips, Frame } from './frame.js';
import { kernelOf, type MaskSpan, outcomes } from './masks.js';
import type { TilePass } from './passes.js';

/** Where in memory an order has the amplitude with this offset. */
export const offsetIn = ({ tests }: Frame, offset: number): number => AMPLITUDE_BYTES * outcomes(tests, offset);

/** The order before a pass over `tile`, given the order after it and the tile of the pass before. */
function orderBefore(after: Frame, tile: MaskSpan, earlier: MaskSpan): Frame {
  const order = after.copy();
  const shared = kernelOf(tile.basis, (flip) => earlier.reduce(flip)).kernel;
  for (let bit = 0; bit < shared.length && tile.has(order.flips[bit]); bit++) {
    if (earlier.has(order.flips[bit])) continue;
    const unit = AMPLITUDE_BYTES << bit;
    // The lower bits hold shared flips already, so some shared flip reaches this bit or a higher one.
    const higher = shared.map((flip) => offsetIn(order, flip) & -unit).find((offset) => offset !== 0) ?? 0;
    order.absorb(exchangeOfFlips(unit, higher));
  }
  return order;
}

/**
 * The order of the amplitudes in memory before each pass, and after the last. In each, `tests[j]` gives bit j of an
 * amplitude's place. They are traced back from the natural order at the end.
 */
export function ordersOf(passes: readonly TilePass[], qubits: number, reorders: boolean): Frame[] {
  const orders = [new Frame(qubits)];
  for (let at = passes.length - 1; at >= 0; at--) {
    const after = orders[orders.length - 1];
    orders.push(reorders && at > 0 ? orderBefore(after, passes[at].tile, passes[at - 1].tile) : after);
  }
  return orders.reverse();
}
