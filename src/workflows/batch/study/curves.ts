// What is read off an energy curve: its minimum, its non-parallelity error, and a diatomic's harmonic wavenumber.
import { atomicMass } from '../../../chemistry/masses.js';
import { type Atom, BOHRS_PER, distance, realAtoms } from '../../../chemistry/molecule.js';
import { ENERGY_UNITS } from '../../../chemistry/units.js';
import { readHamiltonianSpec } from '../../../config/sections/hamiltonian.js';
import { unlessRefused } from '../../../errors.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import { counted } from '../../../text/format.js';
import { type Point, pointsApartFrom, type Series } from '../plan/series.js';
import { type BatchRow, figureOf, type RowOf } from '../results/columns.js';
import { aroundLowest, fitBondMinimum, fitMinimum, hasSoundCurvature, interpolant } from './curve-fit.js';
import { statisticsOf } from './statistics.js';
import { BASELINES, type Curve, type CurveShape, LOWEST_AT_END } from './study.js';

/** The runs at one value of the curve's key that are done: one for each seed. */
interface ScanStep {
  readonly value: number;
  readonly point: Point;
  readonly rows: readonly BatchRow[];
}

interface Bond {
  /** In electron masses. */
  readonly reducedMass: number;
  /** In bohr, by the value of the curve's key. */
  readonly lengths: ReadonlyMap<number, number>;
}

/** What the methods' curves share. */
interface Scan {
  readonly key: string;
  readonly countsFrames: boolean;
  readonly steps: readonly ScanStep[];
  /** How many values the sweep has, done or not. */
  readonly size: number;
  readonly bond?: Bond;
}

export async function curvesOf(series: readonly Series[], rowOf: RowOf): Promise<Curve[]> {
  const curves: Curve[] = [];
  for (const { name, case: caseName, curveKey: key, seedKey, countsFrames, points } of series) {
    if (key === undefined) continue;
    for (const { shared, points: line } of pointsApartFrom(points, [key, seedKey])) {
      const byValue = groupBy(line, ({ values }) => values[key] as number);
      const steps = [...byValue]
        .map(([value, some]) => ({
          value,
          point: some[0],
          rows: some.map(rowOf).filter(({ status }) => status === 'done'),
        }))
        .filter(({ rows }) => rows.length > 0);
      const has = (column: string): boolean => steps.some(({ rows }) => figureOf(rows[0], column) !== null);
      const methods = BASELINES.filter((method) => has(method) && !(method === 'exact' && line[0].task === 'exact'));
      if (!has('energy') && methods.length === 0) continue;
      const scan = { key, countsFrames, steps, size: byValue.size, bond: await bondOf(steps) };
      const figure = has('noiseless_energy') ? 'noiseless_energy' : 'energy';
      curves.push({
        name,
        case: caseName,
        key,
        point: shared,
        figure,
        ...shapeOf(scan, figure),
        baselines: Object.fromEntries(methods.map((method) => [method, shapeOf(scan, method)])),
      });
    }
  }
  return curves;
}

/** The bond, if the key stretches one diatomic. Its length is measured, since the key may be half of it, or a frame. */
async function bondOf(steps: readonly ScanStep[]): Promise<Bond | undefined> {
  const lengths = new Map<number, number>();
  const masses = new Set<number>();
  for (const { value, point } of steps) {
    const atoms = await atomsOf(point);
    if (atoms?.length !== 2) return undefined;
    lengths.set(value, distance(atoms[0].position, atoms[1].position));
    masses.add(1 / (1 / atomicMass(atoms[0].element) + 1 / atomicMass(atoms[1].element)));
  }
  const distinct = new Set([...lengths.values()].map((length) => length.toFixed(8)));
  return masses.size === 1 && distinct.size === steps.length ? { reducedMass: [...masses][0], lengths } : undefined;
}

/** A file that has been moved since the point was done costs the wavenumber, and not the tables. */
async function atomsOf(point: Point): Promise<readonly Atom[] | undefined> {
  const spec = await unlessRefused(async () => readHamiltonianSpec(await point.config(), () => {}));
  return spec?.source.kind === 'molecule' ? realAtoms(spec.source.molecule.value.atoms) : undefined;
}

const NO_MINIMUM = { minimum: null, minimum_energy: null, bond_length: null, wavenumber: null };

function shapeOf(scan: Scan, column: string): CurveShape {
  const median = ({ rows }: ScanStep, figure: string): number | undefined => {
    const values = rows.flatMap((row) => figureOf(row, figure) ?? []);
    return values.length > 0 ? statisticsOf(values).median : undefined;
  };
  const samples = scan.steps.flatMap((step) => {
    const [{ value }, y, exact] = [step, median(step, column), median(step, 'exact')];
    return y === undefined
      ? []
      : { value, x: scan.bond?.lengths.get(value) ?? value, y, error: y - (exact ?? Number.NaN) };
  });
  if (samples.length === 0) return { ...NO_MINIMUM, non_parallelity: null, note: null };
  const errors = samples.map(({ error }) => error).sort((a, b) => a - b);
  const span = errors.length > 1 && errors.every(Number.isFinite) ? errors[errors.length - 1] - errors[0] : null;
  const { note, ...minimum } = minimumOf(
    scan,
    samples.sort((a, b) => a.x - b.x),
  );
  const gaps =
    samples.length < scan.size && `it lacks ${scan.size - samples.length} of its ${counted(scan.size, 'point')}`;
  return { ...minimum, non_parallelity: span, note: [gaps, note].filter(Boolean).join('; ') || null };
}

function minimumOf(
  { key, countsFrames, bond }: Scan,
  samples: readonly { value: number; x: number; y: number }[],
): Omit<CurveShape, 'non_parallelity'> {
  const window = aroundLowest(samples);
  if (!window) return { ...NO_MINIMUM, note: LOWEST_AT_END };
  const [lowest, ...others] = window;
  if (!bond) {
    const { x, y } = countsFrames ? lowest : fitMinimum(window);
    return { ...NO_MINIMUM, minimum: x, minimum_energy: y, note: null };
  }
  const fit = fitBondMinimum(window);
  const isSound = hasSoundCurvature(window);
  const wavenumber = Math.sqrt(fit.curvature / bond.reducedMass) * ENERGY_UNITS.get('cm-1').perHartree;
  const [from, to] = others
    .slice(0, 2)
    .map(({ value }) => value)
    .sort((a, b) => a - b);
  return {
    minimum: countsFrames ? lowest.value : interpolant(window.map(({ x, value }) => ({ x, y: value })))(fit.x)[0],
    minimum_energy: fit.y,
    bond_length: fit.x / BOHRS_PER.angstrom,
    wavenumber: isSound && Number.isFinite(wavenumber) ? wavenumber : null,
    note: isSound
      ? null
      : `its points are too far apart or too noisy for a wavenumber, so add some between ${key}=${from} and ${to}`,
  };
}
