/** The functions of one angular momentum that a column of coefficients makes from normalised primitives. */
export interface Contraction {
  readonly l: number;
  readonly coefficients: readonly number[];
}

/** Contractions over the same exponents, such as an SP shell. They share most of the work of an integral. */
export interface ShellDefinition {
  readonly exponents: readonly number[];
  readonly contractions: readonly Contraction[];
}

export interface BasisSet {
  readonly name: string;
  /** Six d functions rather than five, and so on. Undefined if the set does not say. */
  readonly cartesian?: boolean;
  /** Throws an input error for an element that the set lacks. */
  shellsOf(element: number): readonly ShellDefinition[];
}
