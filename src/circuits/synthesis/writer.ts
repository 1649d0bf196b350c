import { type Angle, fixedAngle, isFixed, scaleAngle } from '../angle.js';
import { limitOperations } from '../ansatz.js';
import type { Control, Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import { inverted } from '../operation.js';

/** The rotations whose direction a CNOT onto their wire reverses. */
export type RotationGate = 'RY' | 'RZ';

/** The size below which a fixed angle is the rounding of zero. */
export const NEGLIGIBLE = 1e-14;

/** The most controls for a Gray code, whose 2^k CNOTs are then no more than the k^2 of splitting the controls. */
const MAX_GRAY_CONTROLS = 4;

/** Collects CNOTs and one-qubit gates, and knows how to build controlled rotations from them. */
export class GateWriter {
  readonly operations: Operation[] = [];

  add(operation: Operation): void {
    limitOperations(this.operations.push(operation), 'as CNOTs and one-qubit gates, the circuit');
  }

  /** Writes `change`, then whatever `inside` writes, then the inverse of `change`. */
  around(change: readonly Operation[], inside: () => void): void {
    for (const operation of change) this.add(operation);
    inside();
    for (const operation of inverted(change)) this.add(operation);
  }

  /** Writes exp(-i angle/2 Y or Z) on the target where all controls hold. */
  rotate(gate: RotationGate, target: number, angle: Angle, controls: readonly Control[] = []): void {
    if (isFixed(angle) && Math.abs(angle.constant) < NEGLIGIBLE) return;
    if (controls.length === 0) this.add(place(gate, [target], angle));
    else if (controls.length <= MAX_GRAY_CONTROLS) this.rotateByGrayCode(gate, target, angle, controls);
    else this.rotateByHalves(gate, target, angle, controls);
  }

  /** Writes exp(i angle) where all controls hold, up to a global phase. Each control in turn is (1 -+ Z)/2. */
  phase(angle: Angle, controls: readonly Control[]): void {
    for (const [done, { wire, value }] of controls.toReversed().entries())
      this.rotate('RZ', wire, scaleAngle(angle, (value ? 1 : -1) / 2 ** done), controls.slice(0, -1 - done));
  }

  /**
   * Calls `visit` with each wanted subset of `selectors`, while the target also holds the parity of that subset.
   * Bit 0 of a subset is the last selector. The subsets come in Gray code, so most cost one CNOT.
   */
  overParities(
    target: number,
    selectors: readonly number[],
    visit: (subset: number) => void,
    isWanted: (subset: number) => boolean = () => true,
  ): void {
    let held = 0;
    const moveTo = (subset: number): void => {
      for (const [bit, wire] of selectors.toReversed().entries())
        if (((held ^ subset) >> bit) & 1) this.add(place('CNOT', [wire, target]));
      held = subset;
    };
    for (let i = 0; i < 2 ** selectors.length; i++) {
      if (!isWanted(i ^ (i >> 1))) continue;
      moveTo(i ^ (i >> 1));
      visit(held);
    }
    moveTo(0);
  }

  /** Writes a controlled rotation from the controls' projector, which is the mean of their 2^k signed parities. */
  private rotateByGrayCode(gate: RotationGate, target: number, angle: Angle, controls: readonly Control[]): void {
    const selectors = controls.map(({ wire }) => wire);
    this.overParities(target, selectors, (subset) => {
      const ones = controls.toReversed().filter(({ value }, bit) => value && (subset >> bit) & 1).length;
      this.rotate(gate, target, scaleAngle(angle, (-1) ** ones / 2 ** controls.length));
    });
  }

  /**
   * Writes a rotation with many controls.
   * Four quarter turns, between which each half of the controls flips the target, add up only where both halves
   * hold (Iten et al., Phys. Rev. A 93, 032318, 2016). A flip's phase is undone by the next flip of the same half.
   */
  private rotateByHalves(gate: RotationGate, target: number, angle: Angle, controls: readonly Control[]): void {
    const halves = [controls.slice(0, controls.length >> 1), controls.slice(controls.length >> 1)];
    for (const flip of [Math.PI, -Math.PI]) {
      for (const [i, half] of halves.entries()) {
        this.around([place('Hadamard', [target])], () => this.rotate('RZ', target, fixedAngle(flip), half));
        this.rotate(gate, target, scaleAngle(angle, i === 0 ? -0.25 : 0.25));
      }
    }
  }
}
