import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { diagonalOf, realProduct } from '../../hamiltonians/sparse.js';
import { dot, range } from '../../linalg/vectors.js';
import { anglesOf, type Chain } from '../../sim/reflections/chain.js';
import { ChainSimulator, MIN_WIRES } from '../../sim/reflections/simulator.js';
import { Heap } from '../../wasm/heap.js';
import { ChainOptimizer } from './chain-optimizer.js';
import { TaperedRegister } from './register.js';
import type { ChainSpace } from './space.js';

/** The inverse Hessian grows as the square of this. */
const MAX_REFLECTIONS = 2000;

/** The objective on one register, with what it takes to evaluate and optimise chains there. */
export class RegisterObjective {
  readonly wires: number;
  /** A chain this long has twice the angles that any state needs. */
  readonly maxReflections: number;
  readonly diagonal: Float64Array;
  readonly simulator: ChainSimulator;
  readonly optimizer: ChainOptimizer;
  private readonly heap = new Heap();
  private readonly expansions = new Map<number, number>();

  private constructor(
    readonly space: ChainSpace,
    readonly register: TaperedRegister,
    objective: SparseMatrix,
    private readonly penalty: SparseMatrix,
  ) {
    this.wires = register.holders.length;
    this.maxReflections = Math.min(2 ** this.wires, MAX_REFLECTIONS);
    this.diagonal = diagonalOf(objective);
    this.simulator = new ChainSimulator(this.heap, objective, this.maxReflections);
    this.optimizer = new ChainOptimizer(
      this.heap,
      this.simulator,
      objective.qubits + 2 * this.maxReflections,
      1 / space.scale,
    );
  }

  /** `order` is that of a `Register`. */
  static async open(space: ChainSpace, order: readonly number[]): Promise<RegisterObjective> {
    const register = new TaperedRegister(space.moves, space.reference, order);
    const objective = await register.matrixOf(space.objective, MIN_WIRES);
    return new RegisterObjective(space, register, objective, await register.matrixOf(space.penalty, MIN_WIRES));
  }

  /** The chain of the reference state. */
  get empty(): Chain {
    return { used: 0, start: range(Math.max(MIN_WIRES, this.wires)).fill(0), reflections: [] };
  }

  cnotsOf({ used, reflections }: Chain): number {
    const expansion = this.expansions.get(used) ?? this.register.expansion(used).length;
    this.expansions.set(used, expansion);
    return reflections.length + expansion;
  }

  /** The Hamiltonian's own energy, without the penalty. */
  energyOf(chain: Chain): number {
    const { simulator } = this;
    simulator.load(chain);
    const value = simulator.energy(anglesOf(chain));
    const state = simulator.state.subarray(0, simulator.size);
    return value - dot(state, realProduct(this.penalty, state));
  }

  close(): void {
    this.heap.close();
  }
}
