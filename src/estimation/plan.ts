import { ALLOCATIONS, DEFAULT_ALLOCATION } from '../grouping/allocations.js';
import { wiresRead } from '../grouping/fragment.js';
import { compressionRatioOf, type GroupingSettings } from '../grouping/grouping.js';
import { type Fragmentation, schemeOf, type WeightedFragment } from '../grouping/scheme.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';

export interface PlanSettings {
  readonly grouping?: GroupingSettings;
  readonly allocation?: string;
}

/** One circuit of a plan: the gates of `basis` follow the state's own, and then `wires` are read. */
export interface PlannedCircuit extends WeightedFragment {
  /** They include every wire on which `diagonal` acts. The first is the most significant bit of an outcome. */
  readonly wires: readonly number[];
  /** Its part of all the shots; the shares add up to 1. An allocation with a pilot revises them for each state. */
  readonly share: number;
}

/** How to measure a Hamiltonian, as plain data: <H> = constant + the sum over circuits of the mean of `diagonal`. */
export interface MeasurementPlan extends Pick<Fragmentation, 'method' | 'relation' | 'constant' | 'terms'> {
  readonly qubits: number;
  readonly allocation: string;
  readonly circuits: readonly PlannedCircuit[];
}

/** Splits a Hamiltonian into circuits, and shares the shots among them. */
export function planMeasurement(hamiltonian: Hamiltonian, settings: PlanSettings = {}): MeasurementPlan {
  return planOf(schemeOf(settings.grouping)(hamiltonian), hamiltonian.qubits, settings.allocation);
}

/** The plan that measures the fragments of any scheme. */
export function planOf(fragmentation: Fragmentation, qubits: number, allocation = DEFAULT_ALLOCATION): MeasurementPlan {
  const { method, relation, constant, terms } = fragmentation;
  const { name, claim } = ALLOCATIONS.get(allocation);
  const fragments = fragmentation.fragments();
  const total = fragments.reduce((sum, { deviation }) => sum + claim(deviation), 0);
  const circuits = fragments.map((fragment) => ({
    ...fragment,
    wires: wiresRead(fragment),
    share: total > 0 && Number.isFinite(total) ? claim(fragment.deviation) / total : 1 / fragments.length,
  }));
  return { qubits, method, relation, allocation: name, constant, terms, circuits };
}

/** How far a plan compresses the measurement of a Hamiltonian. */
export interface Compression {
  readonly groups: number;
  /** 1 - groups / terms. */
  readonly compressionRatio: number;
}

export function compressionOf({ circuits, terms }: MeasurementPlan): Compression {
  return { groups: circuits.length, compressionRatio: compressionRatioOf(circuits.length, terms) };
}

/** The compression of the plan for these settings, without building its circuits: for a run that takes no shots. */
export function plannedCompression(hamiltonian: Hamiltonian, settings: PlanSettings = {}): Compression {
  const { size, terms } = schemeOf(settings.grouping)(hamiltonian);
  return { groups: size, compressionRatio: compressionRatioOf(size, terms) };
}
