import { InputError } from '../errors.js';
import { constantOf, type PauliSentence, type PauliTerm } from '../pauli/sentence.js';
import { isIdentity } from '../pauli/word.js';
import { Random } from '../random.js';
import { formatCount } from '../text/format.js';
import { WordGraph } from './graph.js';
import { GROUPING_METHODS, type GroupingMethod } from './methods.js';
import type { Readout } from './readout.js';
import { RELATIONS } from './relations.js';

export const DEFAULT_METHOD = 'sorted-insertion';
export const DEFAULT_RELATION = 'qubit-wise';

export interface GroupingSettings {
  readonly method?: string;
  readonly relation?: string;
  /** Decides the course of the methods that search. */
  readonly seed?: number;
}

export type Group = readonly PauliTerm[];

export interface Grouping {
  readonly method: string;
  readonly relation: string;
  /** The coefficient of the identity, which needs no circuit. */
  readonly constant: number;
  /** The number of other words. */
  readonly terms: number;
  readonly groups: readonly Group[];
  /** 1 - groups / terms. */
  readonly compressionRatio: number;
  /** (sum over groups of their norms)^2: about shotCost / e^2 shots, best shared, give a standard error e. */
  readonly shotCost: number;
}

/** The root of the sum of the squared coefficients. */
export function normOf(group: Group): number {
  return group.reduce((norm, { coefficient }) => Math.hypot(norm, coefficient), 0);
}

export function copesWith({ mostTerms = Number.POSITIVE_INFINITY }: GroupingMethod, terms: number): boolean {
  return terms <= mostTerms;
}

/** Splits a sentence into groups that one circuit each can measure. */
export function groupTerms(sentence: PauliSentence, settings: GroupingSettings = {}): Grouping {
  const method = GROUPING_METHODS.get(settings.method ?? DEFAULT_METHOD);
  const relation = RELATIONS.get(settings.relation ?? DEFAULT_RELATION);
  const terms = sentence.terms.filter(({ word }) => !isIdentity(word));
  if (!copesWith(method, terms.length)) throw new InputError(tooManyTerms(method, terms.length));

  const partition = method.partition({
    terms,
    coefficients: Float64Array.from(terms, ({ coefficient }) => coefficient),
    graph: WordGraph.of(
      terms.map(({ word }) => word),
      relation.clashes,
    ),
    random: new Random(settings.seed ?? 0, 'grouping'),
  });
  const groups = partition.map((group) => group.map((index) => terms[index]));
  return {
    method: method.name,
    relation: relation.name,
    constant: constantOf(sentence),
    terms: terms.length,
    groups,
    compressionRatio: terms.length === 0 ? 0 : 1 - groups.length / terms.length,
    shotCost: groups.reduce((sum, group) => sum + normOf(group), 0) ** 2,
  };
}

/** The measuring circuit of each group. */
export function readoutsOf({ relation, groups }: Grouping): Readout[] {
  return groups.map(RELATIONS.get(relation).readout);
}

function tooManyTerms({ name, mostTerms = 0 }: GroupingMethod, terms: number): string {
  const able = GROUPING_METHODS.entries.filter((method) => copesWith(method, terms)).map((method) => method.name);
  return `the grouping method ${name} takes at most ${formatCount(mostTerms)} terms, and there are ${formatCount(terms)}; use one of ${able.join(', ')}`;
}
