// The code of a pass, as the planner writes it and the kernels read it: a header, then instructions up to END.
// Fields are 32-bit words, given here by their byte offsets. This file is both TypeScript and AssemblyScript.

export const TILE_BYTES = 0;
export const OUTER_COUNT = 4;
/** Pairs of an offset in the state and its place in a tile: the origin, then the flips that lead from tile to tile. */
export const ORIGIN = 8;
export const OUTER = 16;

export const OPCODE = 0;
export const LENGTH = 4;
/** The offset of the instruction's coefficients, and the number of the first sum to which it adds its slopes. */
export const NUMBERS = 8;
export const SUMS = 12;
/** In single precision, what to XOR onto the key of an amplitude of the first lane for that of the second. */
export const LANE = 16;
export const CONDITION_COUNT = 20;
export const KEY_COUNT = 24;
export const FLIP_COUNT = 28;
/** How many groups the instruction visits: a power of two. */
export const COUNT = 32;
/**
 * Pairs of XOR masks, for the offset in the tile and for the key; pair j leads to a group whose number has j trailing
 * zeros. After them come the conditions (test, repair in the state, repair in the tile), the keys' tests, and the flips
 * from the last to the first.
 */
export const STEPS = 36;

export const END = 0;
export const CLEAR = 1;
export const RESCALE = 2;
export const LOAD = 3;
export const STORE = 4;
// A layer has one turn or two.
export const LAYER_ONE = 5;
export const LAYER_TWO = 6;
export const KEYED_ONE = 7;
export const KEYED_TWO = 8;
export const TABLE = 9;
export const TURN_X = 10;
export const TURN_Y = 11;
export const EXCHANGE = 12;
export const DENSE = 13;
/** Added to an opcode for a tile in which each amplitude is followed by its co-state's. A gate then adds up slopes. */
export const BACK = 16;

/** LOAD and STORE move either single amplitudes or, if they have this many flips, rows of neighbours. */
export const ROW_FLIPS = 3;
/** The flips of the opcodes from LAYER_ONE to EXCHANGE, and of a table going back. Those that a group lacks are zero. */
export const GROUP_FLIPS = 4;
export const TABLE_BACK_FLIPS = 3;
