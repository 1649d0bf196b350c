// What `ritz group` finds, under the names that `--json` prints.

import { CHEMICAL_ACCURACY } from '../../chemistry/electronic-structure.js';
import { costOf } from '../../circuits/cost.js';
import { decomposed } from '../../circuits/synthesis/decompose.js';
import { ansatzData } from '../../config/gate-data.js';
import type { GateData } from '../../config/schema/ansatz.js';
import { type DraftPlan, shotCostOf } from '../../estimation/plan.js';
import { ALLOCATIONS } from '../../grouping/allocations.js';
import { type Fragment, mergedWord } from '../../grouping/fragment.js';
import { compressionRatioOf } from '../../grouping/grouping.js';
import { RELATIONS } from '../../grouping/relations.js';
import { normOf } from '../../grouping/terms.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { totalOf } from '../../linalg/vectors.js';
import { denseTerms } from '../../pauli/sentence.js';
import { denseText } from '../../pauli/word.js';
import type { Subject } from '../shared/subject.js';

export type TermData = readonly [coefficient: number, word: string];

export interface GroupData {
  /** Under basis-rotation these are the words of `diagonal`, which stand for the rotated orbitals. */
  readonly terms: readonly TermData[];
  /** The merged word of a qubit-wise group. */
  readonly basis: string | null;
  /** Its part of all the shots. */
  readonly share: number;
  /** The measuring circuit, and the words of I and Z into which it turns the group's sum. */
  readonly gates?: readonly GateData[];
  readonly diagonal?: readonly TermData[];
}

/** A shot cost is shots times squared standard error. */
export interface Figures {
  /** The number of terms, without the identity. */
  readonly terms: number;
  readonly compression_ratio: number;
  /** In the maximally mixed state, with the shares that suit it. */
  readonly shot_cost: number;
  /** What a planned allocation expects; null for any other. */
  readonly proxy_shot_cost: number | null;
  /** In the state that judges the plan; null without one. */
  readonly state_shot_cost: number | null;
  /** The last of those three costs that is known, over precision^2. */
  readonly shots_needed: number;
  /** The same for a standard error of 1.6 mHa; null where the unit is not known to be the hartree. */
  readonly chemical_accuracy_shots: number | null;
  /** The most in any measuring circuit, in CNOTs and one-qubit gates; null where counting would be costly. */
  readonly depth: number | null;
  readonly cnots: number | null;
  /** For the planning alone. */
  readonly seconds: number;
}

export interface MethodResult extends Figures {
  readonly method: string;
  readonly relation: string;
  readonly allocation: string;
  readonly proxy: string;
  readonly constant: number;
  /** For groups of Pauli words under the chosen relation. Rotated orbitals may need fewer. */
  readonly lower_bound: number;
  readonly groups: readonly GroupData[];
}

export interface LayoutResult extends Figures {
  readonly mapping: string;
  readonly spin_order: string;
  readonly method: string;
  readonly group_count: number;
}

export interface GroupSubject extends Subject {
  readonly precision: number;
  /** The state that judges the plans, as it was asked for. */
  readonly state: string | null;
}

/** The result of `ritz group`, under the names that `--json` prints. */
export type GroupResult = GroupSubject & MethodResult;

export interface GroupComparison extends GroupSubject {
  readonly methods: readonly MethodResult[];
  /** For a molecule: the chosen method under each mapping and spin order. */
  readonly layouts: readonly LayoutResult[];
}

export interface JudgedPlan extends DraftPlan {
  readonly seconds: number;
  readonly stateCost: number | null;
}

/** Past so many words in all groups, building their circuits only to count gates would take longer than the plan. */
const MAX_COUNTED_WORDS = 400_000;
const MAX_COUNTED_TERMS = 30_000;

export const isOfWords = ({ relation }: Pick<MethodResult, 'relation'>): boolean =>
  RELATIONS.find(relation) !== undefined;

export function planFigures(plan: JudgedPlan, { qubits, unit }: Hamiltonian, precision: number): Figures {
  const { terms, parts, shares, deviations, stateCost, seconds } = plan;
  const mixedCost = totalOf(parts.map((part) => normOf(part.terms))) ** 2;
  const proxyCost = ALLOCATIONS.get(plan.allocation).usesProxy ? shotCostOf(shares, deviations) : null;
  const shotsFor = (error: number): number =>
    Math.max(parts.length, Math.ceil(((stateCost ?? proxyCost ?? mixedCost) / error ** 2) * (1 - 1e-12)));
  const isCounted = terms <= MAX_COUNTED_TERMS && totalOf(parts.map((part) => part.terms.length)) <= MAX_COUNTED_WORDS;
  const costs = isCounted
    ? parts.map((part) => costOf({ qubits, parameters: [], operations: decomposed(part.fragment().basis) }))
    : undefined;
  const most = (key: 'depth' | 'cnots'): number | null =>
    costs?.reduce((top, cost) => Math.max(top, cost[key]), 0) ?? null;
  return {
    terms,
    compression_ratio: compressionRatioOf(parts.length, terms),
    shot_cost: mixedCost,
    proxy_shot_cost: proxyCost,
    state_shot_cost: stateCost,
    shots_needed: shotsFor(precision),
    chemical_accuracy_shots: unit === 'hartree' ? shotsFor(CHEMICAL_ACCURACY) : null,
    depth: most('depth'),
    cnots: most('cnots'),
    seconds,
  };
}

/** Words of rotated orbitals mean nothing without their circuit, and so always come with it. */
export function groupsData(plan: DraftPlan, { qubits, labels }: Hamiltonian, circuits?: boolean): GroupData[] {
  const circuitData = ({ basis, diagonal }: Fragment) => ({
    gates: ansatzData({ qubits, parameters: [], operations: basis }, labels).gates,
    diagonal: denseTerms(diagonal, qubits),
  });
  const isQubitWise = RELATIONS.find(plan.relation)?.clashes === 'none';
  return plan.parts.map((part, i) => ({
    terms: denseTerms(part.terms, qubits),
    basis: isQubitWise ? denseText(mergedWord(part.terms), qubits) : null,
    share: plan.shares[i],
    ...((circuits || !isOfWords(plan)) && circuitData(part.fragment())),
  }));
}
