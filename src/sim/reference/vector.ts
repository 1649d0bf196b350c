// Each step and operator, written straight from its definition. Every function returns a new vector.
import type { Control } from '../../circuits/circuit.js';
import type { Preparation, Rotation, Step } from '../../circuits/steps.js';
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { indexMask, popcount, popcount32 } from '../../pauli/bits.js';
import { POWERS_OF_I } from '../../pauli/sentence.js';
import type { PauliWord } from '../../pauli/word.js';

/** Complex amplitudes, with qubit 0 as the most significant bit of the index. */
export class StateVector {
  readonly size: number;
  readonly data: Float64Array;

  /** The null vector. */
  constructor(readonly qubits: number) {
    this.size = 2 ** qubits;
    this.data = new Float64Array(2 * this.size);
  }

  static zeroState(qubits: number): StateVector {
    const state = new StateVector(qubits);
    state.data[0] = 1;
    return state;
  }

  /** The bits of `index` on `wires`, as a number whose most significant bit is the first wire's. */
  read(index: number, wires: readonly number[]): number {
    return wires.reduce((bits, wire) => 2 * bits + ((index >> (this.qubits - 1 - wire)) & 1), 0);
  }

  /** <this|other>. */
  inner({ data: b }: StateVector): Complex {
    const a = this.data;
    let [re, im] = [0, 0];
    for (let i = 0; i < a.length; i += 2) {
      re += a[i] * b[i] + a[i + 1] * b[i + 1];
      im += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return [re, im];
  }

  /** this + factor * other. */
  plus(factor: Complex, other: StateVector): StateVector {
    const sum = new StateVector(this.qubits);
    sum.data.set(this.data);
    for (let i = 0; i < this.size; i++) sum.accumulate(i, factor, other, i);
    return sum;
  }

  times(operator: Operator): StateVector {
    const image = new StateVector(this.qubits);
    if (isSentence(operator)) {
      for (const { coefficient, word } of operator.terms) image.addWord(coefficient, word, this, () => true);
      return image;
    }
    const { indptr, indices, real, imaginary } = operator;
    for (let row = 0; row < this.size; row++) {
      for (let k = indptr[row]; k < indptr[row + 1]; k++)
        image.accumulate(row, [real[k], imaginary?.[k] ?? 0], this, indices[k]);
    }
    return image;
  }

  /** G times this, for the G of a rotation. */
  timesGenerator({ word, parities }: Rotation): StateVector {
    const image = new StateVector(this.qubits);
    image.addWord(1, word, this, (index) =>
      parities.every(({ wires, value }) => popcount32(this.read(index, wires)) % 2 === value),
    );
    return image;
  }

  /** `angle` counts only for a rotation. */
  after(step: Step, angle: number): StateVector {
    switch (step.kind) {
      case 'rotation': {
        // G^3 = G, so exp(-i a/2 G) = 1 - i sin(a/2) G + (cos(a/2) - 1) G^2.
        const once = this.timesGenerator(step);
        return this.plus([0, -Math.sin(angle / 2)], once).plus([Math.cos(angle / 2) - 1, 0], once.timesGenerator(step));
      }
      case 'unitary':
        return this.mapped(step.targets, step.controls, (row) =>
          Array.from({ length: step.matrix.size }, (_, column) => [column, step.matrix.get(row, column)]),
        );
      case 'diagonal':
        return this.mapped(step.targets, step.controls, (row) => [[row, step.entries[row]]]);
      case 'preparation':
        return this.mapped(step.targets, [], (row) => [[0, step.amplitudes[row]]]);
    }
  }

  /** Undoes `after`. */
  before(step: Exclude<Step, Preparation>, angle: number): StateVector {
    if (step.kind === 'unitary') return this.after({ ...step, matrix: step.matrix.adjoint() }, 0);
    if (step.kind === 'diagonal') return this.after({ ...step, entries: step.entries.map(([re, im]) => [re, -im]) }, 0);
    return this.after(step, -angle);
  }

  /** Applies the matrix on `targets` whose rows are given as columns and entries. */
  private mapped(
    targets: readonly number[],
    controls: readonly Control[],
    rowOf: (row: number) => [number, Complex][],
  ): StateVector {
    const image = new StateVector(this.qubits);
    for (let index = 0; index < this.size; index++) {
      if (controls.every(({ wire, value }) => this.read(index, [wire]) === value)) {
        for (const [column, entry] of rowOf(this.read(index, targets)))
          image.accumulate(index, entry, this, this.written(index, targets, column));
      } else {
        image.accumulate(index, [1, 0], this, index);
      }
    }
    return image;
  }

  /** `index` with the bits on `wires` replaced, so that `read` gives `bits`. */
  private written(index: number, wires: readonly number[], bits: number): number {
    return wires.reduce((result, wire, k) => {
      const position = this.qubits - 1 - wire;
      return (result & ~(1 << position)) | (((bits >> (wires.length - 1 - k)) & 1) << position);
    }, index);
  }

  /** word |k> = i^|x & z| (-1)^|k & z| |k ^ x>. */
  private addWord(coefficient: number, word: PauliWord, source: StateVector, where: (index: number) => boolean): void {
    const [x, z] = [indexMask(word.x, this.qubits), indexMask(word.z, this.qubits)];
    const ys = popcount(word.x & word.z);
    const factors = POWERS_OF_I.map(([re, im]): Complex => [coefficient * re, coefficient * im]);
    for (let k = 0; k < this.size; k++)
      if (where(k)) this.accumulate(k ^ x, factors[(ys + 2 * popcount32(k & z)) % 4], source, k);
  }

  /** this[to] += factor * source[from]. */
  private accumulate(to: number, factor: Complex, { data }: StateVector, from: number): void {
    this.data[2 * to] += factor[0] * data[2 * from] - factor[1] * data[2 * from + 1];
    this.data[2 * to + 1] += factor[0] * data[2 * from + 1] + factor[1] * data[2 * from];
  }
}
