// The ground state of bonds that share no qubit, such as a product of singlets.
import { groupBy } from '../../linalg/combinatorics.js';
import { range } from '../../linalg/vectors.js';
import { place } from '../gates/gate.js';
import {
  type CoefficientLookup,
  energyWith,
  flipIf,
  lookupIn,
  type SpinHamiltonian,
  type TrialState,
} from './trial-state.js';

/** Qubits with Z = s and Z = t become, after a Hadamard and a CNOT, the Bell state with XX = s and ZZ = t. */
interface Cell {
  readonly wires: readonly number[];
  readonly signs: readonly number[];
  readonly isBell: boolean;
}

/** Each pair in the lowest of its basis and Bell states. Other qubits lie along their field in Z, or alternate. */
export function pairedState(spins: SpinHamiltonian, pairs: readonly number[][]): TrialState {
  const of = lookupIn(spins);
  const paired = new Set(pairs.flat());
  const lone = range(spins.qubits).filter((wire) => !paired.has(wire));
  const cells = [...pairs.map((pair) => lowestOfPair(of, pair)), ...lone.map((wire) => lowestAlone(of, wire))];
  const cellOf = new Map(cells.flatMap((cell) => cell.wires.map((wire) => [wire, cell] as const)));
  return {
    name: 'pairs',
    energy: () =>
      energyWith(spins, ({ letters, wires }) => {
        const touched = groupBy(wires, (wire) => cellOf.get(wire) as Cell).keys();
        const lettersOn = (cell: Cell): string =>
          cell.wires.map((wire) => letters[wires.indexOf(wire)] ?? 'I').join('');
        return [...touched].reduce((mean, cell) => mean * meanIn(cell, lettersOn(cell)), 1);
      }),
    gates: () =>
      cells.flatMap(({ wires, signs, isBell }) => [
        ...wires.flatMap((wire, at) => flipIf(signs[at] < 0, wire)),
        ...(isBell ? [place('Hadamard', [wires[0]]), place('CNOT', wires)] : []),
      ]),
  };
}

function meanIn({ signs: [s, t], isBell }: Cell, letters: string): number {
  const means: Record<string, number> = isBell ? { XX: s, YY: -s * t, ZZ: t } : { Z: s, ZI: s, IZ: t, ZZ: s * t };
  return means[letters] ?? 0;
}

function lowestAlone(of: CoefficientLookup, wire: number): Cell {
  const isOne = of('Z', wire) === 0 ? wire % 2 === 1 : of('Z', wire) > 0;
  return { wires: [wire], signs: [isOne ? -1 : 1], isBell: false };
}

function lowestOfPair(of: CoefficientLookup, wires: readonly number[]): Cell {
  const [a, b] = wires;
  const [xx, yy, zz] = ['XX', 'YY', 'ZZ'].map((letters) => of(letters, a, b));
  const energyOf = ({ signs: [s, t], isBell }: Cell): number =>
    isBell ? s * (xx - t * yy) + t * zz : s * of('Z', a) + t * of('Z', b) + s * t * zz;
  return [false, true]
    .flatMap((isBell) => [1, -1].flatMap((s) => [1, -1].map((t) => ({ wires, signs: [s, t], isBell }))))
    .reduce((best, cell) => (energyOf(cell) < energyOf(best) ? cell : best));
}
