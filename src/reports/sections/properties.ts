import { norm, range } from '../../linalg/vectors.js';
import { formatFixed } from '../../text/format.js';
import type { PropertyFields } from '../../workflows/properties/result.js';
import type { Fact } from '../terminal.js';
import type { ShownMeasurements } from './measurements.js';
import { withError } from './numbers.js';

/** A larger density matrix is too wide for a terminal. */
const MAX_SHOWN_ORBITALS = 10;

const listed = (values: readonly number[], errors: readonly number[] | undefined, digits: number): string =>
  values.map((value, k) => withError(formatFixed(value, digits), errors?.[k])).join(', ');

/** The properties of each state of a result, laid out as measurements are. */
export function shownProperties(
  result: PropertyFields & { readonly states?: readonly PropertyFields[] },
): ShownMeasurements {
  const { states = [] } = result;
  const each = states.length > 1 ? states.map((state, k) => ofState(state, `State ${k}: `)) : [ofState(result, '')];
  return { numbers: [...each.flatMap(({ numbers }) => numbers), ...unshownArrays(result)], tables: each[0].tables };
}

/** The sizes of the arrays that are too large to show, which are the same for all states. */
function unshownArrays({ properties: { rdm1, rdm2 } = {} }: PropertyFields): Fact[] {
  const inJson = (rank: number, size: number): string => `${Array(rank).fill(size).join(' x ')} numbers, in the JSON`;
  return [
    ['RDM1', rdm1 && rdm1.length > MAX_SHOWN_ORBITALS && inJson(2, rdm1.length)],
    ['RDM2', rdm2 && inJson(4, rdm2.length)],
  ];
}

function ofState({ properties = {}, property_errors: errors }: PropertyFields, prefix: string): ShownMeasurements {
  const { dipole, occupations, rdm1, forces } = properties;
  const label = (name: string): string => (prefix ? prefix + name.toLowerCase() : name);
  const isTable = rdm1 && rdm1.length <= MAX_SHOWN_ORBITALS;
  const numbers: Fact[] = [
    [
      label('Dipole'),
      dipole && `${formatFixed(norm(dipole), 5)} D, with x, y, z = ${listed(dipole, errors?.dipole, 5)}`,
    ],
    [label('Occupations'), occupations && listed(occupations, errors?.occupations, 5)],
    [label('Largest force'), forces && `${formatFixed(Math.max(...forces.map(norm)), 7)} hartree/bohr`],
  ];
  const grid = isTable && {
    head: ['Orbital', ...range(rdm1.length).map(String)],
    rows: rdm1.map((row, p) => [String(p), ...row.map((value) => formatFixed(value, 5))]),
    rest: 0,
  };
  const forceGrid = forces && {
    head: ['Atom', 'x', 'y', 'z'],
    rows: forces.map((force, i) => [
      String(i + 1),
      ...force.map((value, axis) => withError(formatFixed(value, 7), errors?.forces?.[i][axis])),
    ]),
    rest: 0,
  };
  const tables = [
    [label('One-particle density matrix'), grid],
    [label('Forces (hartree/bohr)'), forceGrid],
  ] as const;
  return { numbers, tables: tables.flatMap(([title, cells]) => (cells ? [[title, cells] as const] : [])) };
}
