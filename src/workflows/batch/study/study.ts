// What a batch works out from its rows, under the names that `--json` prints. Null stands for what is not known.
import { CLASSICAL_METHODS } from '../../../chemistry/correlation/methods.js';
import type { SweptValues } from '../../../config/study/sweep.js';

export type { SweptValues };

/** The energies that a VQE's is compared with, as a batch's columns name them. */
export const BASELINES = ['exact', 'hartree_fock', ...CLASSICAL_METHODS] as const;

export type Baseline = (typeof BASELINES)[number];

/** The fields of a difference that are energies. */
export const DIFFERENCE_FIGURES = ['energy', 'noiseless_energy', ...BASELINES] as const;

/** One of a config's `differences`, at one point. A method of `compare` is present where a case has it. */
export interface Difference extends Partial<Readonly<Record<Baseline, number | null>>> {
  readonly name: string;
  /** The name of the config that defines it. */
  readonly config: string;
  readonly point: SweptValues;
  /** Null for models and bare operators, whose unit is their user's. */
  readonly unit: string | null;
  readonly energy: number | null;
  readonly exact: number | null;
  readonly hartree_fock: number | null;
  readonly standard_error: number | null;
  readonly noiseless_energy: number | null;
}

export interface Statistics {
  readonly mean: number;
  /** The standard deviation. It divides by n - 1, so one value has none. */
  readonly sd: number | null;
  readonly median: number;
  readonly q1: number;
  readonly q3: number;
}

/** The runs that differ only in their seed. Each figure that all of them have is a further key, with its `Statistics`. */
export interface SummaryRow {
  readonly name: string;
  readonly case?: string;
  /** The swept keys, without the seed. */
  readonly point: SweptValues;
  /** The runs that are done. */
  readonly count: number;
  /** The runs that failed or are pending. */
  readonly missing: number;
  /** With shots: its place among the rows that differ from it only in the optimizer, from 1. */
  readonly optimizer_rank?: number;
  readonly [figure: string]: unknown;
}

/** A difference over the seeds. Each of its energies that all of them have is a further key, with its `Statistics`. */
export interface DifferenceSummary extends Pick<Difference, 'name' | 'config' | 'unit'> {
  /** The swept keys, without the seed. */
  readonly point: SweptValues;
  /** The seeds at which every case is done. */
  readonly count: number;
  readonly missing: number;
  readonly [figure: string]: unknown;
}

export const LOWEST_AT_END = 'it is lowest at an end of the sweep';

/** The shape of one method's energy along a swept key. */
export interface CurveShape {
  /** The key's value where the energy is lowest, found between the points. Null if that is at an end of the sweep. */
  readonly minimum: number | null;
  readonly minimum_energy: number | null;
  /** The largest error against the exact energy, less the smallest. */
  readonly non_parallelity: number | null;
  /** For a diatomic, at the minimum and in angstrom. */
  readonly bond_length: number | null;
  /** For a diatomic of the commonest isotopes: harmonic, in cm-1. */
  readonly wavenumber: number | null;
  /** Why there is no minimum or no wavenumber, or which points are missing. */
  readonly note: string | null;
}

/** The runs that differ only in one key of the Hamiltonian. Over several seeds, the median counts. */
export interface Curve extends CurveShape {
  readonly name: string;
  readonly case?: string;
  /** The swept key that the curve runs along. */
  readonly key: string;
  /** The other swept keys, without the seed. */
  readonly point: SweptValues;
  /** The column that it follows: with shots, the energy without their noise. */
  readonly figure: 'energy' | 'noiseless_energy';
  readonly baselines: Partial<Readonly<Record<Baseline, CurveShape>>>;
}

/** Where the runs that differ only in one figure of the noise lose chemical accuracy. Over several seeds, the median counts. */
export interface NoiseThreshold extends Pick<Curve, 'name' | 'case' | 'key' | 'point'> {
  /** The key's value at which the error reaches chemical accuracy, found between the points. Null if the sweep has none. */
  readonly threshold: number | null;
  /** Where the energy is accurate: on which side of the threshold, or in all or none of the sweep. */
  readonly accurate: 'below' | 'above' | 'throughout' | 'nowhere';
}
