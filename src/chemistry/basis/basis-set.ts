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

/** coefficient r^(power - 2) exp(-exponent r^2). The power is shifted by two, as in the tables of potentials. */
export interface PotentialTerm {
  readonly power: number;
  readonly exponent: number;
  readonly coefficient: number;
}

/** An effective core potential, U_local(r) + sum over l of U_l(r) P_l, where P_l projects on angular momentum l. */
export interface CorePotential {
  /** The electrons that it stands for. */
  readonly electrons: number;
  readonly local: readonly PotentialTerm[];
  /** By angular momentum. */
  readonly semilocal: readonly (readonly PotentialTerm[])[];
}

export interface BasisSet {
  readonly name: string;
  /** Six d functions rather than five, and so on. Undefined if the set does not say. */
  readonly cartesian?: boolean;
  /** Those that have shells, ascending. */
  elements(): number[];
  /** None for an element that the set lacks. */
  shellsOf(element: number): readonly ShellDefinition[];
  /** Undefined where the set treats all of the element's electrons. */
  potentialOf(element: number): CorePotential | undefined;
}
