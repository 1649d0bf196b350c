// States in which every spin lies along one axis, and the cat states made of them.
import { range } from '../../linalg/vectors.js';
import type { Operation } from '../circuit.js';
import { place } from '../gates/gate.js';
import {
  energyWith,
  flipIf,
  type LocalTerm,
  lookupIn,
  onEach,
  type SpinHamiltonian,
  type TrialState,
} from './trial-state.js';

export const SPIN_AXES = ['Z', 'X', 'Y'] as const;

export type SpinAxis = (typeof SPIN_AXES)[number];

const termsAlong = ({ terms }: SpinHamiltonian, axis: SpinAxis): LocalTerm[] =>
  terms.filter(({ letters }) => letters === axis.repeat(letters.length));

/** The energy of terms along one axis, where the spins have these signs. A spin whose sign is 0 is undecided. */
function classicalEnergy(terms: readonly LocalTerm[], signs: readonly number[]): number {
  return energyWith({ qubits: signs.length, terms }, ({ wires }) =>
    wires.reduce((mean, wire) => mean * signs[wire], 1),
  );
}

/**
 * The sign of each spin along the axis, at a local minimum of the terms along it. Each spin is set by its neighbours
 * in turn, which gives the lowest state wherever the bonds are not frustrated.
 */
export function classicalOrder(spins: SpinHamiltonian, axis: SpinAxis): readonly number[] {
  const orders = knownOrders.get(spins) ?? {};
  knownOrders.set(spins, orders);
  orders[axis] ??= findOrder(spins, axis);
  return orders[axis];
}

const knownOrders = new WeakMap<SpinHamiltonian, Partial<Record<SpinAxis, readonly number[]>>>();

function findOrder(spins: SpinHamiltonian, axis: SpinAxis): number[] {
  const terms = termsAlong(spins, axis);
  if (terms.length === 0) return range(spins.qubits).map(() => 1);
  const touching = range(spins.qubits).map((): LocalTerm[] => []);
  for (const term of terms) for (const wire of term.wires) touching[wire].push(term);

  const byBonds = touching.map(() => 0);
  for (const root of touching.keys()) {
    const queue = new Set([root]);
    for (const wire of queue) {
      if (byBonds[wire] !== 0) continue;
      const bonds = touching[wire].filter(({ wires }) => wires.length > 1);
      byBonds[wire] = 1;
      if (classicalEnergy(bonds, byBonds) > 0) byBonds[wire] = -1;
      for (const { wires } of bonds) for (const neighbour of wires) queue.add(neighbour);
    }
  }
  const of = lookupIn({ ...spins, terms });
  const byField = range(spins.qubits).map((wire) => (of(axis, wire) > 0 ? -1 : 1));
  return [byBonds, byBonds.map((sign) => -sign), byField]
    .map((signs) => relaxed(signs, touching))
    .reduce((best, signs) => (classicalEnergy(terms, signs) < classicalEnergy(terms, best) ? signs : best));
}

/** Whether the bonds along the axis cannot all have their lowest energy at once. */
export function isFrustrated(spins: SpinHamiltonian, axis: SpinAxis): boolean {
  const terms = termsAlong(spins, axis);
  const bonds = terms.filter(({ wires }) => wires.length > 1);
  const signs = classicalOrder(bonds.length === terms.length ? spins : { ...spins, terms: bonds }, axis);
  return bonds.some((bond) => classicalEnergy([bond], signs) > 0);
}

const MAX_SWEEPS = 100;

/** Flips single spins for as long as that lowers the energy. */
function relaxed(start: readonly number[], touching: readonly LocalTerm[][]): number[] {
  const signs = [...start];
  for (let sweep = 0, changed = true; changed && sweep < MAX_SWEEPS; sweep++) {
    changed = false;
    for (const [wire, terms] of touching.entries()) {
      if (classicalEnergy(terms, signs) <= 0) continue;
      signs[wire] = -signs[wire];
      changed = true;
    }
  }
  return signs;
}

const lettersAlongX = (signs: readonly number[]): string => signs.map((sign) => (sign > 0 ? '+' : '-')).join('');

/** The value of `initial_state` for spins with these signs along X. */
export function nameAlongX(signs: readonly number[]): string {
  return !signs.includes(-1) ? 'plus' : !signs.includes(1) ? 'minus' : lettersAlongX(signs);
}

/** Each qubit along its field in X, and plus where it has none. */
export function alongFieldX(spins: SpinHamiltonian): TrialState {
  const of = lookupIn(spins);
  const signs = range(spins.qubits).map((wire) => (of('X', wire) > 0 ? -1 : 1));
  return {
    name: nameAlongX(signs),
    energy: () => classicalEnergy(termsAlong(spins, 'X'), signs),
    gates: () => productState(lettersAlongX(signs)),
  };
}

/** Z takes plus to minus, and Y to -i minus. In an eigenstate, the terms that reach any other state cancel. */
export function isPlusEigenstate({ terms }: SpinHamiltonian): boolean {
  const amplitudes = new Map<string, number>();
  for (const { letters, wires, coefficient } of terms) {
    const flipped = wires.filter((_, at) => letters[at] !== 'X');
    const ys = letters.replace(/[XZ]/g, '').length;
    const key = `${flipped} ${ys % 2}`;
    if (flipped.length > 0) amplitudes.set(key, (amplitudes.get(key) ?? 0) + (ys % 4 < 2 ? 1 : -1) * coefficient);
  }
  return [...amplitudes.values()].every((amplitude) => amplitude === 0);
}

/** The gates for a letter on each qubit: 0, 1, + or -. */
export function productState(letters: string): Operation[] {
  return [...letters].flatMap((letter, wire) => [
    ...flipIf('1-'.includes(letter), wire),
    ...onEach('Hadamard', '+-'.includes(letter) ? [wire] : []),
  ]);
}

/** The basis state that the diagonal terms favour. */
export function orderedState(spins: SpinHamiltonian): TrialState {
  const signs = classicalOrder(spins, 'Z');
  return {
    name: 'ordered',
    energy: () => classicalEnergy(termsAlong(spins, 'Z'), signs),
    gates: () => signs.flatMap((sign, wire) => flipIf(sign < 0, wire)),
  };
}

/**
 * The ordered state along an axis plus its mirror image, in the even or the odd sector of the flip of all spins: the
 * product of X for the axis Z, and of Z for the others. That of the order along the transverse axis comes first. There
 * are none if a term along the axis tells the two images apart.
 */
export function catStates(spins: SpinHamiltonian, axis: SpinAxis): TrialState[] {
  const terms = termsAlong(spins, axis);
  if (terms.length === 0 || terms.some(({ wires }) => wires.length % 2 === 1)) return [];
  const signs = classicalOrder(spins, axis);
  const wires = range(spins.qubits);
  const favoursOdd = classicalOrder(spins, axis === 'Z' ? 'X' : 'Z').filter((sign) => sign < 0).length % 2 === 1;
  return [favoursOdd, !favoursOdd].map((isOdd) => ({
    name: `cat-${axis.toLowerCase()}${isOdd ? '-odd' : ''}`,
    energy: () => classicalEnergy(terms, signs),
    gates: () => [
      ...productState(isOdd ? '-' : '+'),
      ...wires.slice(1).map((wire) => place('CNOT', [wire - 1, wire])),
      ...wires.flatMap((wire) => flipIf(signs[wire] < 0, wire)),
      // SX takes the axis Z to Y and leaves X alone. The Hadamards then exchange X and Z.
      ...(axis === 'Y' ? onEach('SX', wires) : []),
      ...(axis === 'Z' ? [] : onEach('Hadamard', wires)),
    ],
  }));
}
