// A measurement plan under a mitigation: its circuits once for each variant, and then those of the calibration.
import type { Operation } from '../../circuits/circuit.js';
import { place } from '../../circuits/gates/gate.js';
import { InputError } from '../../errors.js';
import { ALLOCATIONS, sharesOf } from '../../grouping/allocations.js';
import { wiresRead } from '../../grouping/fragment.js';
import { normOf } from '../../grouping/terms.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit } from '../../pauli/bits.js';
import type { MeasurementPlan, PlannedCircuit } from '../plan.js';
import { type Check, checksOf, type Symmetries } from './checks.js';
import { type Recipe, variantsOf } from './combine.js';
import { weightsOf } from './extrapolate.js';
import { folded } from './fold.js';

/** A circuit of the Hamiltonian's own plan, whose `wires` include those of its checks. */
export interface CheckedCircuit extends PlannedCircuit {
  readonly checks: readonly Check[];
}

/**
 * `circuits` holds `groups` for each variant in turn, with their bases folded, and under readout correction ends with
 * the two that prepare all zeros and all ones. The shares are of the shots of them all.
 */
export interface MitigatedPlan extends MeasurementPlan {
  readonly recipe: Recipe;
  readonly groups: readonly CheckedCircuit[];
}

export interface PlannedMitigation {
  readonly recipe: Recipe;
  /** Present with shots. */
  readonly shots?: MitigatedPlan;
}

/** Readout correction and post-selection together go through all the outcomes of a circuit. */
const MAX_JOINT_WIRES = 20;

/** For planning: at a usual error rate of 2%, the standard deviation of a calibration's Z, 2 sqrt(p (1 - p)). */
const CALIBRATION_DEVIATION = 0.28;

/** The plan's circuits, each with the checks that it can make. */
export function checkedCircuits(plan: MeasurementPlan, symmetries?: Symmetries): CheckedCircuit[] {
  return plan.circuits.map((circuit) =>
    withChecks(circuit, symmetries ? checksOf(symmetries, circuit.basis, plan) : []),
  );
}

export function withChecks(circuit: Omit<PlannedCircuit, 'wires'>, checks: readonly Check[]): CheckedCircuit {
  const diagonal = [...circuit.diagonal, ...checks.flatMap(({ terms }) => terms)];
  return { ...circuit, checks, wires: wiresRead({ basis: [], diagonal }) };
}

export function mitigatedPlan(plan: MeasurementPlan, groups: readonly CheckedCircuit[], recipe: Recipe): MitigatedPlan {
  const wide = groups.find(({ checks, wires }) => checks.length > 0 && wires.length > MAX_JOINT_WIRES);
  if (wide && recipe.readout) {
    throw new InputError(
      `readout and post-selection can be combined on at most ${MAX_JOINT_WIRES} wires, and a circuit reads ${wide.wires.length}; keep one of them`,
    );
  }
  const weights = recipe.zne ? weightsOf(recipe.zne) : [1];
  const weighted = variantsOf(recipe).flatMap(({ scale }, variant) =>
    groups.map((group) => ({
      circuit: { ...group, basis: folded(group.basis, scale) },
      weight: Math.abs(weights[variant % weights.length]),
    })),
  );
  if (recipe.readout && groups.length > 0) {
    const circuit = calibrationOf(groups, plan.qubits);
    weighted.push({ circuit, weight: 1 }, { circuit, weight: 1 });
  }
  const { claim } = ALLOCATIONS.get(plan.allocation);
  const shares = sharesOf(
    weighted.map(({ circuit, weight }) => claim(weight * normOf(circuit.diagonal), weight * circuit.deviation)),
  );
  const circuits = weighted.map(({ circuit, weight }, i) => ({
    ...circuit,
    deviation: weight * circuit.deviation,
    share: shares[i],
  }));
  return { ...plan, recipe, groups, circuits };
}

/** A calibration circuit on all the wires that are read. Its terms only guide the shots, by what rests on each wire. */
function calibrationOf(groups: readonly CheckedCircuit[], qubits: number): CheckedCircuit {
  const terms = groups.flatMap(({ diagonal }) => diagonal);
  const wires = range(qubits).filter((wire) => groups.some((group) => group.wires.includes(wire)));
  const diagonal = wires.map((wire) => ({
    coefficient: normOf(terms.filter(({ word }) => hasBit(word.z, wire))),
    word: { x: 0n, z: bit(wire) },
  }));
  return { basis: [], diagonal, wires, checks: [], share: 0, deviation: CALIBRATION_DEVIATION * normOf(diagonal) };
}

/** The gates of the calibration circuit that leaves each qubit in this state. */
export const calibrationGates = (qubits: number, prepared: number): Operation[] =>
  range(prepared * qubits).map((wire) => place('PauliX', [wire]));

/** What a circuit of the plan is for. */
export type Role =
  | { readonly kind: 'group'; readonly variant: number; readonly group: number }
  | { readonly kind: 'calibration'; readonly prepared: number };

export function roleOf({ groups, recipe }: MitigatedPlan, circuit: number): Role {
  const prepared = circuit - variantsOf(recipe).length * groups.length;
  if (prepared >= 0) return { kind: 'calibration', prepared };
  return { kind: 'group', variant: Math.floor(circuit / groups.length), group: circuit % groups.length };
}
