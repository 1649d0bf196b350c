import type { LinearOperator } from '../../linalg/linear-operator.js';
import type { HeapVector, KernelContext } from '../sector/context.js';
import type { SectorCircuit } from '../sector/recogniser.js';
import { RotationRunner } from '../sector/rotations.js';
import type { Space } from '../sector/space.js';
import type { RealOperator } from '../sector/split-operator.js';
import type { Combination } from './excitations.js';

/** Applies a fixed product of rotations in place. */
type Unitary = (state: HeapVector) => Promise<void>;

/**
 * The matrix <I| U* H U |J> over an orthonormal basis, known by its action: a run of the circuit U, a product with H,
 * and a run of U backward. It closes the context that it is given.
 */
export class TransformedHamiltonian implements LinearOperator {
  readonly complex = false;
  readonly dimension: number;
  readonly space: Space;
  private readonly forward: Unitary;
  private readonly backward: Unitary;
  private readonly state: HeapVector;
  private readonly image: HeapVector;
  /** For each state of the basis, where its determinants lie in a vector of the space. */
  private readonly columns: readonly (readonly { offset: number; amplitude: number }[])[];

  constructor(
    private readonly hamiltonian: RealOperator,
    { space, rotations }: SectorCircuit,
    angles: Float64Array,
    basis: readonly Combination[],
    private readonly context: KernelContext,
  ) {
    function unitary(sequence: typeof rotations, values: Float64Array): Unitary {
      const runner = new RotationRunner(space, context);
      const schedule = runner.schedule(sequence);
      return (state) => runner.forward(schedule, values, state);
    }
    this.space = space;
    this.dimension = basis.length;
    this.forward = unitary(rotations, angles);
    this.backward = unitary(rotations.toReversed(), angles.map((angle) => -angle).reverse());
    this.state = context.vector(space.size);
    this.image = context.vector(space.size);
    this.columns = basis.map((state) =>
      state.map(({ alpha, beta, amplitude }) => ({ offset: space.offsetOf(alpha, beta), amplitude })),
    );
  }

  /** That of H alone, which is near enough to guide a search. */
  diagonal(): Float64Array {
    this.hamiltonian.writeDiagonal(this.image);
    const energies = this.image.values;
    return Float64Array.from(this.columns, (column) =>
      column.reduce((sum, { offset, amplitude }) => sum + amplitude ** 2 * energies[offset], 0),
    );
  }

  async apply(vector: Float64Array, product: Float64Array): Promise<void> {
    const { state, image } = this;
    await this.prepare(vector);
    await this.hamiltonian.apply(state, image);
    await this.backward(image);
    for (const [k, column] of this.columns.entries())
      product[k] = column.reduce((sum, { offset, amplitude }) => sum + amplitude * image.values[offset], 0);
  }

  /** U applied to a vector over the basis. The amplitudes are in the order of `Space.forEach`. */
  async stateOf(vector: Float64Array): Promise<Float64Array> {
    await this.prepare(vector);
    return this.amplitudesOf(this.state);
  }

  /** H alone, applied to such amplitudes. */
  async hamiltonianTimes(amplitudes: Float64Array): Promise<Float64Array> {
    const { space, state, image } = this;
    for (const [k, offset] of space.offsets().entries()) state.values[offset] = amplitudes[k];
    await this.hamiltonian.apply(state, image);
    return this.amplitudesOf(image);
  }

  close(): Promise<void> {
    return this.context.close();
  }

  private amplitudesOf({ values }: HeapVector): Float64Array {
    return Float64Array.from(this.space.offsets(), (offset) => values[offset]);
  }

  private prepare(vector: Float64Array): Promise<void> {
    const { values } = this.state;
    values.fill(0);
    for (const [k, column] of this.columns.entries())
      for (const { offset, amplitude } of column) values[offset] += amplitude * vector[k];
    return this.forward(this.state);
  }
}
