// Which moves come next, when their flips may span only a few dimensions.
import { MaskSpan } from './masks.js';
import { Footprint, type Move } from './moves.js';

/** With the flips of the moves that are taken, `span` may grow to `rank`. */
export interface Limit {
  readonly span: MaskSpan;
  readonly rank: number;
}

interface Selection {
  readonly taken: Move[];
  /** The moves that were passed over on the way. */
  readonly deferred: Move[];
  /** The taken moves that used up a dimension. */
  readonly openers: Move[];
}

/** How many moves may be put off while looking for more that fit. */
const LOOKAHEAD = 512;

const workOf = ({ kind }: Move): number => (kind === 'phase' ? 0.25 : 1);

export function fits({ span, rank }: Limit, { flips }: Move): boolean {
  if (span.rank + flips.length <= rank || flips.every((flip) => span.has(flip))) return true;
  return flips.length > 1 && new MaskSpan([...span.basis, ...flips]).rank <= rank;
}

/** From the top of the stack down, each move that fits, is not refused, and can pass those that were put off. */
function firstFit(
  stack: readonly Move[],
  given: readonly Limit[],
  budget: number,
  refused: readonly Move[],
): Selection {
  const limits = given.map(({ span, rank }) => ({ span: new MaskSpan(span.basis), rank }));
  const selection: Selection = { taken: [], deferred: [], openers: [] };
  const { taken, deferred, openers } = selection;
  const blocked = new Footprint();
  for (let at = stack.length - 1, work = 0; at >= 0 && work < budget && deferred.length < LOOKAHEAD; at--) {
    const move = stack[at];
    if (blocked.commutesWith(move) && limits.every((limit) => fits(limit, move)) && !refused.includes(move)) {
      for (const { span } of limits) for (const flip of move.flips) if (span.add(flip)) openers.push(move);
      taken.push(move);
      work += workOf(move);
    } else {
      blocked.add(move);
      deferred.push(move);
    }
  }
  return selection;
}

const flipsIn = ({ taken }: Selection): number => taken.reduce((sum, { flips }) => sum + flips.length, 0);

/**
 * Takes moves from the stack, up to `budget` of work. The first to come may spend a dimension that leads to little. So
 * a search refuses each such move in turn, and keeps every refusal that lets more through.
 */
export function takeMoves(stack: Move[], limits: readonly Limit[], budget: number, searches: boolean): Move[] {
  const refused: Move[] = [];
  const tried = new Set<Move>();
  let best = firstFit(stack, limits, budget, refused);
  while (searches && best.deferred.length > 0) {
    const opener = best.openers.find((move) => !tried.has(move));
    if (!opener) break;
    tried.add(opener);
    const other = firstFit(stack, limits, budget, [...refused, opener]);
    if (flipsIn(other) <= flipsIn(best)) continue;
    refused.push(opener);
    best = other;
  }
  stack.length -= best.taken.length + best.deferred.length;
  stack.push(...best.deferred.reverse());
  return best.taken;
}
