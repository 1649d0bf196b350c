import { NOT_A_READING } from '../estimation/measurements/build.js';
import type { MeasurementSpec, Nested, ReadingSpec } from '../estimation/measurements/spec.js';
import type { ConfigNode } from './node.js';
import { readKind, readObservable, readWires } from './observable.js';
import { pauliSource } from './pauli-text.js';

const KINDS = ['expval', 'var', 'probs', 'counts', 'sample', 'state'] as const;

/** The `measurements` list, with its nesting. */
export function readMeasurements(list: ConfigNode): Nested<MeasurementSpec> {
  return list.items().map((item) => (Array.isArray(item.value) ? readMeasurements(item) : readMeasurement(item)));
}

function readMeasurement(node: ConfigNode): MeasurementSpec {
  const [kind, body] = readKind(node, 'measurement', KINDS);
  const label = labelOf(kind, body);
  if (kind === 'state') return body.value === true ? node.holding({ kind, label }) : body.fail('write "state: true"');
  if (kind === 'expval' || kind === 'var') return node.holding({ kind, label, observable: readObservable(body) });
  return node.holding({ kind, label, reading: body.holding(readReading(body)) });
}

/** Wires, with `true`, `all` and `[]` for all of them; or an observable, for its eigenbasis. */
function readReading(node: ConfigNode): ReadingSpec['value'] {
  const { value } = node;
  if (typeof value === 'string') return { kind: 'text', source: pauliSource(node) };
  if (value === true) return { kind: 'wires', wires: [] };
  if (typeof value === 'number' || Array.isArray(value)) return { kind: 'wires', wires: readWires(node) };
  if (node.entries().every(([key]) => key === 'wires')) node.fail(NOT_A_READING);
  return { kind: 'observable', observable: readObservable(node) };
}

/** Such as "expval Z0 Z1". */
function labelOf(kind: string, { value }: ConfigNode): string {
  if (value === true) return kind;
  const text = typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '').replace(/[,:]/g, '$& ');
  const line = text.replace(/\s+/g, ' ').trim();
  return `${kind} ${line.length > 60 ? `${line.slice(0, 57)}...` : line}`;
}
