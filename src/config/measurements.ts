import { eigenbasisOf } from '../estimation/measurements/eigenbasis.js';
import type { Measurement, Nested } from '../estimation/measurements/measurement.js';
import type { Reading } from '../estimation/shots/reading.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { range } from '../linalg/vectors.js';
import { formatCount } from '../text/format.js';
import type { ConfigNode } from './node.js';
import { readKind, readObservable, readWireList } from './observable.js';
import type { Config } from './schema/index.js';

export interface MeasurementList {
  readonly measurements: readonly Measurement[];
  /** Such as "expval Z0 Z1". */
  readonly labels: readonly string[];
  /** Puts one item for each measurement into the nesting of the config. */
  nest<Item>(items: readonly Item[]): Nested<Item>;
}

const KINDS = ['expval', 'var', 'probs', 'counts', 'sample', 'state'] as const;
/** More would not fit in one JSON text. */
const MAX_NUMBERS = 2 ** 24;

const leavesOf = (node: ConfigNode): ConfigNode[] =>
  node.items().flatMap((item) => (Array.isArray(item.value) ? leavesOf(item) : [item]));

/** `derivatives` is how many a Jacobian will add for each number that has any. */
export function readMeasurements(config: Config, hamiltonian: Hamiltonian, derivatives = 0): MeasurementList {
  const list = config.get('measurements');
  const { shots } = config.value;
  const labels: string[] = [];
  let numbers = 0;
  const measurements = leavesOf(list).map((node) => {
    const [kind, body] = readKind(node, 'measurement', KINDS);
    const measurement = readMeasurement(kind as Measurement['kind'], body, hamiltonian);
    if (shots === undefined && (kind === 'counts' || kind === 'sample')) {
      node.fail(`${kind} needs shots; add "shots: 1000" to the config, or ask for probs`);
    }
    numbers += sizeOf(measurement, hamiltonian.qubits, shots ?? 1);
    if (measurement.kind === 'probs') numbers += derivatives * 2 ** measurement.reading.wires.length;
    if (numbers > MAX_NUMBERS) {
      node.fail(
        `the results would hold more than the limit of ${formatCount(MAX_NUMBERS)} numbers; measure fewer wires or shots`,
      );
    }
    labels.push(labelOf(kind, body));
    return measurement;
  });

  function nest<Item>(items: readonly Item[]): Nested<Item> {
    let next = 0;
    const fill = (node: ConfigNode): Nested<Item> =>
      node.items().map((item) => (Array.isArray(item.value) ? fill(item) : items[next++]));
    return fill(list);
  }
  return { measurements, labels, nest };
}

function readMeasurement(kind: Measurement['kind'], body: ConfigNode, hamiltonian: Hamiltonian): Measurement {
  if (kind === 'state') return body.value === true ? { kind } : body.fail('write "state: true"');
  if (kind === 'expval' || kind === 'var') return { kind, observable: readObservable(body, hamiltonian) };
  return { kind, reading: readReading(body, hamiltonian) };
}

/** Wires, with `true`, `all` and `[]` for all of them; or an observable, for its eigenbasis. */
function readReading(node: ConfigNode, hamiltonian: Hamiltonian): Reading {
  const { value } = node;
  const isWire = typeof value === 'number' || /^\d+$/.test(`${value}`) || hamiltonian.labels?.includes(`${value}`);
  if (isWire || node.items().length > 0) return { wires: readWireList(node, hamiltonian), basis: [] };
  if (value === true || Array.isArray(value) || /^all$/i.test(`${value}`)) {
    return { wires: range(hamiltonian.qubits), basis: [] };
  }
  const isObservable =
    typeof value === 'string' ? !/^[\d\s,]*$/.test(value) : node.entries().some(([key]) => key !== 'wires');
  if (!isObservable) node.fail('expected a list of wires such as [0, 1], all, or an observable');
  return node.locate(() => eigenbasisOf(readObservable(node, hamiltonian)));
}

/** At most how many numbers the result holds, those of a shot vector's bins included. */
function sizeOf(measurement: Measurement, qubits: number, shots: number | readonly number[]): number {
  if (measurement.kind === 'state') return 2 * 2 ** qubits;
  if (!('reading' in measurement)) return 1;
  const { length: wires } = measurement.reading.wires;
  const sets = typeof shots === 'number' ? [shots] : [...shots, shots.reduce((sum, count) => sum + count)];
  const size = {
    probs: () => 2 ** wires,
    counts: (count: number) => 2 * Math.min(count, 2 ** wires),
    sample: (count: number) => count * (wires + 1),
  };
  return sets.reduce((sum, count) => sum + size[measurement.kind](count), 0);
}

function labelOf(kind: string, { value }: ConfigNode): string {
  if (value === true) return kind;
  const text = typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '').replace(/[,:]/g, '$& ');
  const line = text.replace(/\s+/g, ' ').trim();
  return `${kind} ${line.length > 60 ? `${line.slice(0, 57)}...` : line}`;
}
