import { ansatzData } from '../config/gate-data.js';
import type { GateData } from '../config/schema/ansatz.js';
import type { Warn } from '../errors.js';
import { settlePlan } from '../estimation/settings.js';
import type { ReportProgress } from '../feedback.js';
import { mergedWord } from '../grouping/fragment.js';
import {
  checkSize,
  copesWith,
  fragmentsOf,
  type Group,
  type Grouping,
  type GroupingSettings,
  graphOf,
  groupTerms,
  measuredTerms,
} from '../grouping/grouping.js';
import { lowerBound } from '../grouping/lower-bound.js';
import { GROUPING_METHODS } from '../grouping/methods.js';
import { RELATIONS } from '../grouping/relations.js';
import { fromIntegrals } from '../hamiltonians/electronic.js';
import { isTapered } from '../hamiltonians/encoding.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { countTerms } from '../hamiltonians/integrals.js';
import { mappings } from '../hamiltonians/mappings.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { denseText } from '../pauli/word.js';
import { yieldToEventLoop } from '../runtime.js';
import { counted } from '../text/format.js';
import type { Experiment } from '../vqe/experiment.js';
import { buildProblem } from '../vqe/problem.js';
import { type Subject, subjectOf } from './subject.js';

export const DEFAULT_PRECISION = 1e-3;

export interface GroupOptions {
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  /** These two override the config. */
  readonly method?: string;
  readonly relation?: string;
  /** The standard error for which shots are counted. */
  readonly precision?: number;
  /** Give each group its measuring circuit. */
  readonly circuits?: boolean;
}

export type TermData = readonly [coefficient: number, word: string];

export interface GroupData {
  readonly terms: readonly TermData[];
  /** The merged word of a qubit-wise group. */
  readonly basis: string | null;
  /** The measuring circuit, and the words of I and Z into which it turns the group's sum. */
  readonly gates?: readonly GateData[];
  readonly diagonal?: readonly TermData[];
}

interface Figures {
  /** Without the identity. */
  readonly terms: number;
  readonly compression_ratio: number;
  readonly shot_cost: number;
  /** shot_cost / precision^2. */
  readonly shots_needed: number;
  /** For the grouping alone. */
  readonly seconds: number;
}

export interface MethodResult extends Figures {
  readonly method: string;
  readonly relation: string;
  readonly constant: number;
  readonly lower_bound: number;
  readonly groups: readonly GroupData[];
}

export interface LayoutResult extends Figures {
  readonly mapping: string;
  readonly spin_order: string;
  readonly method: string;
  readonly group_count: number;
}

interface GroupSubject extends Subject {
  readonly precision: number;
}

/** The result of `ritz group`, under the names that `--json` prints. */
export type GroupResult = GroupSubject & MethodResult;

export interface Comparison extends GroupSubject {
  readonly methods: readonly MethodResult[];
  /** For a molecule: the chosen method under each mapping and spin order. */
  readonly layouts: readonly LayoutResult[];
}

interface Timed extends Grouping {
  readonly seconds: number;
}

function timed(sentence: PauliSentence, settings: GroupingSettings): Timed {
  const started = performance.now();
  const grouping = groupTerms(sentence, settings);
  return { ...grouping, seconds: Number(((performance.now() - started) / 1000).toPrecision(3)) };
}

function figuresOf({ terms, groups, compressionRatio, shotCost, seconds }: Timed, precision: number): Figures {
  return {
    terms,
    compression_ratio: compressionRatio,
    shot_cost: shotCost,
    shots_needed: Math.max(groups.length, Math.ceil((shotCost / precision ** 2) * (1 - 1e-12))),
    seconds,
  };
}

function groupsData(grouping: Grouping, { qubits, labels }: Hamiltonian, circuits?: boolean): GroupData[] {
  const termsData = (terms: Group): TermData[] =>
    terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]);
  const fragments = circuits ? fragmentsOf(grouping) : undefined;
  const isQubitWise = RELATIONS.get(grouping.relation).clashes === 'none';
  return grouping.groups.map((group, i) => ({
    terms: termsData(group),
    basis: isQubitWise ? denseText(mergedWord(group), qubits) : null,
    ...(fragments && {
      gates: ansatzData({ qubits, parameters: [], operations: fragments[i].basis }, labels).gates,
      diagonal: termsData(fragments[i].diagonal),
    }),
  }));
}

/** Reads the job, and refuses a molecule that the method cannot group before its terms are made. */
async function prepare(experiment: Experiment, options: GroupOptions) {
  const configured = settlePlan(experiment.estimation).grouping;
  const settings = {
    seed: configured.seed,
    method: GROUPING_METHODS.get(options.method ?? configured.method).name,
    relation: RELATIONS.get(options.relation ?? configured.relation).name,
  };
  const { hamiltonian } = await buildProblem(experiment, { warn: options.warn, progress: options.progress });
  const subject = { ...subjectOf(experiment, hamiltonian), precision: options.precision ?? DEFAULT_PRECISION };
  checkCount(hamiltonian, settings.method);

  function describe(groupings: readonly Timed[]): MethodResult[] {
    const graph = graphOf(measuredTerms(hamiltonian.sentence()), settings.relation);
    const bound = lowerBound(graph, Math.min(...groupings.map(({ groups }) => groups.length)));
    return groupings.map((grouping) => ({
      method: grouping.method,
      relation: grouping.relation,
      constant: grouping.constant,
      ...figuresOf(grouping, subject.precision),
      lower_bound: bound,
      groups: groupsData(grouping, hamiltonian, options.circuits),
    }));
  }
  return { settings, hamiltonian, subject, describe };
}

/** Integrals can count their terms much sooner than make them. */
function checkCount({ electrons }: Hamiltonian, method: string): void {
  if (electrons?.integrals && !isTapered(electrons.encoding)) checkSize(method, countTerms(electrons.integrals) - 1);
}

export async function groupHamiltonian(experiment: Experiment, options: GroupOptions): Promise<GroupResult> {
  const { settings, hamiltonian, subject, describe } = await prepare(experiment, options);
  return { ...subject, ...describe([timed(hamiltonian.sentence(), settings)])[0] };
}

export async function compareGroupings(experiment: Experiment, options: GroupOptions): Promise<Comparison> {
  const { settings, hamiltonian, subject, describe } = await prepare(experiment, options);
  const sentence = hamiltonian.sentence();
  const terms = measuredTerms(sentence).length;
  const groupings: Timed[] = [];
  for (const method of GROUPING_METHODS.entries) {
    if (copesWith(method, terms)) groupings.push(timed(sentence, { ...settings, method: method.name }));
    else options.warn(`${method.name} is left out, since it cannot take ${counted(terms, 'term')}`);
    await yieldToEventLoop();
  }
  return {
    ...subject,
    methods: describe(groupings),
    layouts: compareLayouts(hamiltonian, settings, subject.precision),
  };
}

function compareLayouts({ electrons }: Hamiltonian, settings: GroupingSettings, precision: number): LayoutResult[] {
  if (!electrons?.integrals) return [];
  const { integrals, reference, nuclearRepulsion = null, encoding } = electrons;
  return mappings.names.flatMap((mapping) =>
    (['interleaved', 'blocked'] as const).map((spinOrder) => {
      const layout = { mapping, spinOrder, taper: isTapered(encoding) };
      const grouping = timed(fromIntegrals({ integrals, reference, nuclearRepulsion }, layout).sentence(), settings);
      const { method, groups } = grouping;
      return { mapping, spin_order: spinOrder, method, group_count: groups.length, ...figuresOf(grouping, precision) };
    }),
  );
}
