// The code of a pass, as the planner writes it and the kernels read it: a header, then instructions up to END.
// Fields are 32-bit words, given here by their byte offsets. This file is both TypeScript and AssemblyScript.

export const TILE_BYTES = 0;
export const OUTER_COUNT = 4;
/** In single precision, the flip that leads from an amplitude of the first lane to that of the second. */
export const LANE = 8;
/** Pairs of an offset in the state and its place in a tile: the origin, then the flips that lead from tile to tile. */
export const ORIGIN = 12;
export const OUTER = 20;

export const OPCODE = 0;
export const LENGTH = 4;
/** The offset of the instruction's coefficients, and the number of the first sum to which it adds its slopes. */
export const NUMBERS = 8;
export const SUMS = 12;
/** 0 to start on the state and 16 to start on the co-state. */
export const PART = 16;
export const CONDITION_COUNT = 20;
export const KEY_COUNT = 24;
export const FLIP_COUNT = 28;
/** How many groups the instruction visits: a power of two. */
export const COUNT = 32;
/**
 * Pairs of XOR masks, for the offset in the tile and for the key; pair j leads to a group whose number has j trailing
 * zeros. After them come the conditions (test, repair in the state, repair in the tile), the keys' tests and the flips.
 */
export const STEPS = 36;

export const END = 0;
export const CLEAR = 1;
export const RESCALE = 2;
export const LOAD = 3;
export const STORE = 4;
export const LAYER = 5;
export const TABLE = 6;
export const TURN_X = 7;
export const TURN_Y = 8;
export const EXCHANGE = 9;
export const DENSE = 10;
export const KEYED_LAYER = 11;
// These act on a tile in which each amplitude is followed by its co-state's. Those for gates add up slopes.
export const LOAD_BACK = 12;
export const STORE_BACK = 13;
export const LAYER_BACK = 14;
export const TABLE_BACK = 15;
export const TURN_X_BACK = 16;
export const TURN_Y_BACK = 17;
export const KEYED_LAYER_BACK = 18;

/** LOAD and STORE move either single amplitudes or, if they have this many flips, rows of neighbours. */
export const ROW_FLIPS = 3;
