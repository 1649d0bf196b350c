// How shells and their products lie in memory, for the kernels and for `kernel-pairs.ts`, which calls them. Fields are
// given by their byte offsets. This file is both TypeScript and AssemblyScript.

/** How many primitive pairs, or rows of integrals, the kernels treat side by side, in four vectors of two. */
export const LANES = 8;
/** The size of one number for each lane. */
export const BATCH_BYTES = 64;

/** A product of two primitives that has fallen by exp(-80) is too small for any prefactor to bring back. */
export const MAX_DECAY = 80;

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
/** What only the expansion of the pairs needs: `HermiteCoulomb`'s norms, room to work in, the nuclei and two results. */
export const NORMS = 60;
export const WORK = 64;
export const NUCLEI = 68;
export const NUCLEI_END = 72;
export const OVERLAP = 76;
export const CORE = 80;
export const PLAN_BYTES = 84;

// A shell is all floats. Its exponents end the fixed fields, and its functions follow. Each of those is its number of
// monomials, a coefficient for each exponent, and the monomials, which are a weight and three powers.
export const SHELL_CENTRE = 0;
export const MOMENTUM = 24;
export const FIRST_FUNCTION = 32;
export const FUNCTION_COUNT = 40;
export const EXPONENT_COUNT = 48;
export const EXPONENTS = 56;
export const MONOMIAL_BYTES = 32;

// Eight nuclei: the four batches that `KETS` holds, and then their charges.
export const CHARGES = 256;
export const NUCLEI_BYTES = 320;
/** A nucleus is a Gaussian of this exponent, beside which any other is lost in rounding. */
export const POINT_EXPONENT = 1e40;

// The room to expand a pair in, up to g shells: three axes' E^ij_t, the nuclei's field, and the weights of all terms.
export const AXIS_BYTES = 4480;
export const FIELD = 13440;
export const WEIGHTS = 14784;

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
/** Which primitive of each shell it is made of. */
export const FACTORS = 52;
export const PRIMITIVE_BYTES = 64;

// A term: a float and two words. Its weight holds its pair's share of the factor 2 pi^(5/2) / (p q).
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
