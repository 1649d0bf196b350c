import { InputError, RunError } from '../errors.js';
import { constantOf, type PauliSentence } from '../pauli/sentence.js';
import { Random } from '../random.js';
import { formatCount } from '../text/format.js';
import { firstMember, fullSet, has, remove } from './colouring/bitset.js';
import type { Partition } from './colouring/first-fit.js';
import type { WordGraph } from './colouring/graph.js';
import { BUILT_IN_METHODS, GROUPING_METHODS, type GroupingMethod, isScheme, OVERLAPPING } from './methods.js';
import { RELATIONS } from './relations.js';
import { type Group, graphOf, measuredTerms, normOf } from './terms.js';

export const DEFAULT_METHOD = 'sorted-insertion';
export const DEFAULT_RELATION = 'qubit-wise';

export interface GroupingSettings {
  readonly method?: string;
  readonly relation?: string;
  /** The seed that decides the course of the methods that search. */
  readonly seed?: number;
}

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

export const compressionRatioOf = (groups: number, terms: number): number => (terms === 0 ? 0 : 1 - groups / terms);

export function copesWith(
  { mostTerms = Number.POSITIVE_INFINITY }: Pick<GroupingMethod, 'mostTerms'>,
  terms: number,
): boolean {
  return terms <= mostTerms;
}

/** Splits a sentence into groups that one circuit each can measure. */
export function groupTerms(sentence: PauliSentence, settings: GroupingSettings = {}): Grouping {
  const method = GROUPING_METHODS.get(settings.method ?? DEFAULT_METHOD);
  if (isScheme(method)) throw new Error(`${method.name} gives no partition`);
  const relation = RELATIONS.get(settings.relation ?? DEFAULT_RELATION);
  const terms = measuredTerms(sentence);
  checkSize(method.name, terms.length);

  const graph = graphOf(terms, relation.name);
  const partition = method.partition({
    terms,
    coefficients: Float64Array.from(terms, ({ coefficient }) => coefficient),
    graph,
    random: new Random(settings.seed ?? 0, 'grouping'),
  });
  const fault = BUILT_IN_METHODS.includes(method) ? undefined : faultOf(partition, graph);
  if (fault) throw new RunError(`the grouping method ${method.name} ${fault}`);

  const groups = partition.map((group) => group.map((index) => terms[index]));
  return {
    method: method.name,
    relation: relation.name,
    constant: constantOf(sentence),
    terms: terms.length,
    groups,
    compressionRatio: compressionRatioOf(groups.length, terms.length),
    shotCost: groups.reduce((sum, group) => sum + normOf(group), 0) ** 2,
  };
}

/** Refuses more terms than the method can take, naming the methods that can. */
export function checkSize(name: string, terms: number): void {
  const method = GROUPING_METHODS.get(name);
  if (copesWith(method, terms)) return;
  throw new InputError(
    `the grouping method ${method.name} takes at most ${formatCount(method.mostTerms ?? 0)} terms, and there are ${formatCount(terms)}; ${sizeAdvice(method.name, terms)}`,
  );
}

function sizeAdvice(refused: string, terms: number): string {
  const able = GROUPING_METHODS.entries
    .filter((each) => !isScheme(each) && copesWith(each, terms))
    .map((each) => each.name);
  if (able.length === 0) return 'a smaller active space has fewer';
  // A user who gave only `precision` has never named a method, and wants few shots.
  return refused === OVERLAPPING
    ? `set grouping.method to ${DEFAULT_METHOD}, which also meets a precision, but from more shots`
    : `use one of ${able.join(', ')}`;
}

/** What is wrong with the groups of a plug-in, which would otherwise give wrong energies in silence. */
function faultOf(partition: Partition, graph: WordGraph): string | undefined {
  if (!Array.isArray(partition) || !partition.every((group) => Array.isArray(group) && group.length > 0)) {
    return 'must return a list of groups, each a list of one or more indices of terms';
  }
  const left = fullSet(graph.size);
  for (const group of partition) {
    const admitted = left.slice();
    for (const word of group) {
      if (!Number.isInteger(word) || word < 0 || word >= graph.size) return `gave ${word}, which is not a term's index`;
      if (!has(left, word)) return `gave term ${word} twice`;
      if (!has(admitted, word)) return `put term ${word} with a term that is not compatible with it`;
      remove(left, word);
      graph.keepCompatible(admitted, word);
    }
  }
  const missing = firstMember(left);
  return missing === -1 ? undefined : `left out term ${missing}`;
}
