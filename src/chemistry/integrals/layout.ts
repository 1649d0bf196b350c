// How the products of shells lie in memory, as `kernel-quartets.ts` writes them and the kernels read them. Fields are
// given by their byte offsets. This file is both TypeScript and AssemblyScript.

/** How many primitive pairs, or rows of integrals, the kernels treat side by side, in four vectors of two. */
export const LANES = 8;
/** The size of one number for each lane. */
export const BATCH_BYTES = 64;

// The plan, in 32-bit words.
export const VALUES = 0;
export const PAIRS = 4;
export const BOYS_TABLE = 8;
/** The tables of `HermiteCoulomb`, and the bytes in a row of the first. */
export const COMBINED = 12;
export const COMBINED_ROW = 16;
export const RECURRENCE = 20;
/**
 * For each operation, the identity first: the image of each pair of shells, and from `FUNCTION_IMAGES` on, that of each
 * pair of functions. The latter is doubled, with 1 added if the sign changes.
 */
export const IMAGES = 24;
export const IMAGES_END = 28;
export const IMAGE_BYTES = 32;
export const FUNCTION_IMAGES = 36;
/** Where the first thread's scratch space begins, how large each is, and the offsets of its larger parts. */
export const SCRATCH = 40;
export const SCRATCH_BYTES = 44;
export const POTENTIALS = 48;
export const TRANSPOSED = 52;
export const BLOCK = 56;
export const PLAN_BYTES = 60;

// A pair of shells. Its bound is a float, and the rest are words.
export const PAIR_BOUND = 0;
export const DEGREE = 8;
export const PRODUCT_COUNT = 12;
export const INDICES = 16;
export const PRIMITIVES = 20;
export const PRIMITIVES_END = 24;
export const PAIR_BYTES = 32;

// A pair of primitives: five floats, and then words.
export const EXPONENT = 0;
export const CENTRE = 8;
export const BOUND = 32;
export const TERMS = 40;
export const TERMS_END = 44;
export const OWNER = 48;
export const PRIMITIVE_BYTES = 56;

// A term: a float and two words.
export const WEIGHT = 0;
export const PRODUCT = 8;
export const HERMITE = 12;
export const TERM_BYTES = 16;

// The small parts of a scratch space: the kets in the lanes, their exponents and centres, their separations from the
// bra, and the Boys function of each order. The Coulomb integrals between Hermite Gaussians follow.
export const QUEUE = 0;
export const KETS = 64;
export const SEPARATIONS = 320;
export const BOYS_VALUES = 512;
export const COULOMB = 1664;

/** Room for the table of the Boys function. */
export const BOYS_TABLE_BYTES = 107000;

// A lane of the forces' kernel: how large its derivatives can be, as a float, and then the addresses of its primitive
// pair, of that pair's rows of the two-particle density, and of its potentials.
export const LANE_BOUND = 0;
export const LANE_PRIMITIVE = 8;
export const LANE_DENSITY = 12;
export const LANE_POTENTIALS = 16;
export const LANE_BYTES = 24;
