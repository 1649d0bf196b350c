import { shortened } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { NOT_A_READING } from '../../estimation/measurements/build.js';
import type { MeasurementSpec, Nested, ReadingSpec } from '../../estimation/measurements/spec.js';
import type { ConfigNode } from '../node.js';
import { readKind, readObservable, readWires } from './observable.js';
import { pauliSource } from './pauli-text.js';

const KINDS = ['expval', 'var', 'probs', 'counts', 'sample', 'state', 'fidelity', 'entropy'] as const;

/** The `measurements` list, with its nesting. */
export function readMeasurements(list: ConfigNode, warn: Warn): Nested<MeasurementSpec> {
  return list
    .items()
    .map((item) => (Array.isArray(item.value) ? readMeasurements(item, warn) : readMeasurement(item, warn)));
}

function readMeasurement(node: ConfigNode, warn: Warn): MeasurementSpec {
  const [kind, body] = readKind(node, 'measurement', KINDS);
  const label = labelOf(kind, body);
  if (kind === 'state') return body.value === true ? node.holding({ kind, label }) : body.fail('write "state: true"');
  if (kind === 'fidelity')
    return /^exact$/i.test(String(body.value))
      ? node.holding({ kind, label: 'fidelity exact' })
      : body.fail('write "fidelity: exact"');
  if (kind === 'entropy') {
    const wires = body.isMap || typeof body.value === 'boolean' ? [] : readWires(body);
    return wires.length > 0
      ? node.holding({ kind, label, wires })
      : body.fail('entropy takes a list of wires, such as [0, 1]');
  }
  if (kind === 'expval' || kind === 'var') return node.holding({ kind, label, observable: readObservable(body, warn) });
  return node.holding({ kind, label, reading: body.holding(readReading(body, warn)) });
}

/** Wires, with `true`, `all` and `[]` for all of them; or an observable, for its eigenbasis. */
function readReading(node: ConfigNode, warn: Warn): ReadingSpec['value'] {
  const { value } = node;
  if (typeof value === 'string') return { kind: 'text', source: pauliSource(node, warn) };
  if (value === true) return { kind: 'wires', wires: [] };
  if (typeof value === 'number' || Array.isArray(value)) return { kind: 'wires', wires: readWires(node) };
  if (node.entries().every(([key]) => key === 'wires')) node.fail(NOT_A_READING);
  return { kind: 'observable', observable: readObservable(node, warn) };
}

/** Such as "expval Z0 Z1". */
function labelOf(kind: string, { value }: ConfigNode): string {
  if (value === true) return kind;
  const text = typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '').replace(/[,:]/g, '$& ');
  const line = text.replace(/\s+/g, ' ').trim();
  return `${kind} ${shortened(line)}`;
}
