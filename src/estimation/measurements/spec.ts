// Measurements as the user wrote them. Their wires and words mean something only once the Hamiltonian is built.
import type { Located } from '../../errors.js';
import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import type { Source } from '../../text/source.js';

/** Numbers or labels. */
export type WireSpecs = readonly Located<string>[];

export type ObservableSpec = Located<
  // `hamiltonian`, or a Pauli sentence.
  | { readonly kind: 'text'; readonly source: Source }
  // A multiple of the identity.
  | { readonly kind: 'number'; readonly number: number }
  // Without wires, a matrix or a projector covers the whole register.
  | { readonly kind: 'matrix'; readonly matrix: Located<SparseMatrix>; readonly wires?: WireSpecs }
  | { readonly kind: 'projector'; readonly state: Located<string | readonly Complex[]>; readonly wires?: WireSpecs }
  | { readonly kind: 'hadamard'; readonly wires: WireSpecs }
  | { readonly kind: 'sum' | 'product'; readonly parts: readonly ObservableSpec[] }
  | { readonly kind: 'exp'; readonly exponent: ObservableSpec }
>;

/** What is read: wires, with none for all of them; an observable's eigenbasis; or a text that could name either. */
export type ReadingSpec = Located<
  | { readonly kind: 'wires'; readonly wires: WireSpecs }
  | { readonly kind: 'observable'; readonly observable: ObservableSpec }
  | { readonly kind: 'text'; readonly source: Source }
>;

export type MeasurementSpec = Located<
  { readonly label: string } & (
    | { readonly kind: 'expval' | 'var'; readonly observable: ObservableSpec }
    | { readonly kind: 'probs' | 'counts' | 'sample'; readonly reading: ReadingSpec }
    | { readonly kind: 'entropy'; readonly wires: WireSpecs }
    | { readonly kind: 'state' | 'fidelity' }
  )
>;

/** Lists of lists, to any depth. */
export type Nested<Item> = readonly (Item | Nested<Item>)[];

const isNested = <Item>(each: Item | Nested<Item>): each is Nested<Item> => Array.isArray(each);

export function leavesOf<Item>(nested: Nested<Item>): Item[] {
  return nested.flatMap((each) => (isNested(each) ? leavesOf(each) : [each]));
}

/** Puts one item in the place of each leaf of `shape`. */
export function nestedLike<Item>(shape: Nested<MeasurementSpec>, items: readonly Item[]): Nested<Item> {
  let next = 0;
  const fill = (list: Nested<MeasurementSpec>): Nested<Item> =>
    list.map((each) => (isNested(each) ? fill(each) : items[next++]));
  return fill(shape);
}
