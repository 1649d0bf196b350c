/** An operator H made ready for the vectors of one space, each known by a `Handle` such as its address. */
export interface LoadedOperator<Handle = number> {
  /** <state|H|state>. */
  expectation(state: Handle): Promise<number>;
  /** Overwrites `image` with (H - shift)|state>, and returns <state|H - shift|state>. */
  apply(state: Handle, image: Handle, shift?: number): Promise<number>;
  /** |(H - mean) state|^2, which loses no digits near an eigenstate. It needs no second vector. */
  variance(state: Handle, mean?: number): Promise<number>;
  release(): void;
}

/** The square of a matrix that couples the `row`th stretch of 2^qubits amplitudes to the `column`th. */
export interface Window {
  readonly qubits: number;
  readonly row: number;
  readonly column: number;
}

/** An operator H for states that are held in stretches. Its vectors are the stretches that a window names. */
export interface WindowedOperator {
  /** Re <bra|H|ket>. In a window on the diagonal, they must be the same vector. */
  product(window: Window, bra: number, ket: number): Promise<number>;
  /** image += H ket. */
  add(window: Window, image: number, ket: number): Promise<void>;
  release(): void;
}

export interface OperatorCost {
  /** The time of one expectation on one thread; `apply` takes about twice as long. */
  readonly seconds: number;
  /** The most that it takes of the heap. */
  readonly bytes: number;
}
