// The counts that came back from a device: which circuit each set belongs to, and which bit is which.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../catalog.js';
import { InputError, type Warn } from '../../errors.js';
import type { Counts } from '../../estimation/shots/reduce.js';
import { counted } from '../../text/format.js';
import { someOf } from '../../text/some-of.js';
import { ConfigNode } from '../node.js';
import type { DeviceJob } from './job.js';
import { readJsonFile } from './json-file.js';
import { isOneCircuit, jobResults, type SavedOutcome, savedOutcomes } from './saved-shots.js';

export const BIT_ORDERS = ['leftmost', 'rightmost'] as const;

/** Where bit 0 is in an outcome. */
export type BitOrder = (typeof BIT_ORDERS)[number];

/** The counts of each circuit, over the wires that the plan reads. `saved` is a path, or what such a file would hold. */
export function readCounts(saved: string | object, job: DeviceJob, order: BitOrder | undefined, warn: Warn): Counts[] {
  const place = { source: { text: '', locate: () => ({ file: 'counts' }) }, folder: '.', offset: 0 };
  const results =
    typeof saved === 'string'
      ? savedResults(saved, job, warn)
      : resultsIn(ConfigNode.of(saved, place), job.files, warn);
  return countsOf(results, job, order, warn);
}

/** What each circuit of a job saved. `path` is a file with those of all, or a folder with a file for each. */
function savedResults(path: string, { files }: DeviceJob, warn: Warn): readonly ConfigNode[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return resultsIn(readJsonFile(path), files, warn);
  const found = files.map((file) => [stemOf(file), file].map((name) => join(path, `${name}.json`)).filter(existsSync));
  const twice = found.find(({ length }) => length > 1);
  if (twice) throw new InputError(`${twice.join(' and ')} are the counts of the same circuit; remove one`);
  const missing = files.filter((_, i) => found[i].length === 0);
  if (missing.length > 0)
    throw new InputError(
      `${path} has no counts for ${someOf(missing)}; save them in files such as ${stemOf(missing[0])}.json`,
    );
  return found.map(([file]) => readJsonFile(file));
}

/** A circuit's name, without the folder or the extension of its file. */
const stemOf = (file: string): string => file.replace(/^.*[\\/]/, '').replace(/\.qasm$/i, '');

function resultsIn(root: ConfigNode, files: readonly string[], warn: Warn): readonly ConfigNode[] {
  const list = isOneCircuit(root) ? [root] : (jobResults(root) ?? (root.isMap ? undefined : root.items()));
  if (list && list.length !== files.length)
    root.fail(
      `these are the counts of ${counted(list.length, 'circuit')}, and the job has ${files.length}: ${someOf(files)}`,
    );
  if (list) return list;

  const byStem = new Map<string, ConfigNode>();
  for (const [key, node] of root.entries()) {
    if (byStem.has(stemOf(key)))
      node.fail(`the counts of ${stemOf(key)} are here twice; remove one set, or add them up`);
    byStem.set(stemOf(key), node);
  }
  const missing = files.filter((file) => !byStem.has(stemOf(file)));
  if (missing.length > 0) root.fail(`there are no counts for ${someOf(missing)}`);
  const stems = new Set(files.map(stemOf));
  const others = [...byStem.keys()].filter((stem) => !stems.has(stem));
  if (others.length > 0)
    warn(root.warning(`the job has no circuit ${someOf(others.map(quote))}, so those counts are not used`));
  return files.map((file) => byStem.get(stemOf(file)) as ConfigNode);
}

const HEXADECIMAL = /^0x[\da-f]+$/i;

function countsOf(results: readonly ConfigNode[], job: DeviceJob, order: BitOrder | undefined, warn: Warn): Counts[] {
  const { qubits, circuits } = job.mitigated ?? job.plan;
  const saved = results.map((node) => savedOutcomes(node, qubits));
  const unordered = saved.flat().filter(({ text, isOrdered }) => !isOrdered && !HEXADECIMAL.test(text));
  if (order && saved.length > 0 && unordered.length === 0)
    warn('the counts show their own bit order, so the one that was given plays no part');
  // 10 may be ten or two bits, so outcomes are numbers only if some cannot be bits, and all can be numbers.
  const areNumbers =
    unordered.some(({ text }) => /[2-9]/.test(text)) && unordered.every(({ text }) => /^(0|[1-9]\d*)$/.test(text));

  return saved.map((outcomes, circuit) => {
    const tally = new Map<number, number>();
    for (const each of outcomes) {
      const bits = bitsOf(each, qubits, areNumbers, order);
      const outcome = circuits[circuit].wires.reduce((sum, wire) => 2 * sum + Number(bits[wire]), 0);
      if (each.count > 0) tally.set(outcome, (tally.get(outcome) ?? 0) + each.count);
    }
    if (tally.size === 0) results[circuit].fail(`the counts of ${job.files[circuit]} hold no shots`);
    return { circuit, outcomes: [...tally.keys()], counts: [...tally.values()] };
  });
}

/** The bits of an outcome, from bit 0 on. */
function bitsOf({ text, node, isOrdered }: SavedOutcome, qubits: number, isNumber: boolean, order?: BitOrder): string {
  if (isOrdered) return text;
  const isHexadecimal = HEXADECIMAL.test(text);
  // Qiskit parts registers with spaces, and pytket's outcomes are tuples.
  const bits =
    isHexadecimal || isNumber
      ? BigInt(text).toString(2).padStart(qubits, '0')
      : text.replace(/^[([](.*)[)\]]$/, '$1').replace(/[\s,]/g, '');
  const fail = (problem: string): never => {
    throw new InputError(problem, node.keyLocation);
  };
  if (!/^[01]+$/.test(bits)) fail(`${quote(text)} is no outcome, which is bits such as 0110, or a number such as 0x6`);
  if (bits.length !== qubits)
    fail(
      `the outcome ${quote(text)} has ${counted(bits.length, 'bit')}, and the circuits measure ${counted(qubits, 'qubit')}`,
    );
  // Only Qiskit writes hexadecimal outcomes, and in them bit 0 is the least significant.
  const side = isHexadecimal || qubits === 1 ? 'rightmost' : order;
  if (!side) {
    fail(
      'the counts do not show their bit order, so say where bit 0 is: --bit-order rightmost for Qiskit, or --bit-order leftmost for Braket, pytket and Cirq',
    );
  }
  return side === 'leftmost' ? bits : [...bits].reverse().join('');
}
