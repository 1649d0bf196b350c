// The bounds that a config's keys share with the flags and the library's options of the same meaning.

export const MAX_STATES = 1000;

/** The shots for a smaller standard error would overflow a number. */
export const MIN_PRECISION = 1e-100;
