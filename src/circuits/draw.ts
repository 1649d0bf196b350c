import { InputError } from '../errors.js';
import { range } from '../linalg/vectors.js';
import { formatCount, significant } from '../text/format.js';
import type { Circuit, Operation } from './circuit.js';
import { angleText } from './expression.js';
import { gates } from './gates/table.js';
import { gatesAndChannels, leadingControlsOf } from './operation.js';

export interface DrawnMeasurement {
  readonly label: string;
  readonly wires: readonly number[];
}

export interface DrawingStyle {
  readonly ascii?: boolean;
  /** Longer lines are continued in a further panel below. */
  readonly width?: number;
  readonly labels?: readonly string[];
  readonly measurements?: readonly DrawnMeasurement[];
}

const UNICODE = {
  wire: '─',
  link: '│',
  crossing: '┼',
  controls: '○●',
  swap: '×',
  adjoint: '†',
  end: '┤',
  more: '»',
  cut: '…',
};
const ASCII = {
  wire: '-',
  link: '|',
  crossing: '|',
  controls: 'o*',
  swap: 'x',
  adjoint: '^-1',
  end: '|',
  more: '>',
  cut: '...',
};

type Glyphs = typeof UNICODE;

/** What one gate or measurement writes on each of its wires. */
type Marks = ReadonlyMap<number, string>;

/** A text for each row, all of one width. Wire w is row 2w, and the odd rows hold the links between wires. */
type Column = readonly string[];

const MAX_CELLS = 2_000_000;
const NARROWEST_MARK = 12;

const widthOf = (text: string): number => [...text].length;

/** A line for each wire, which starts with its label and a colon. Gates are drawn as early as they fit. */
export function drawCircuit({ qubits, operations }: Circuit, style: DrawingStyle = {}): string {
  const { ascii, width = Number.POSITIVE_INFINITY, labels, measurements = [] } = style;
  const glyphs = ascii ? ASCII : UNICODE;
  const names = range(qubits).map((wire) => `${escaped(labels?.[wire] ?? String(wire), ascii)}: `);
  const margin = Math.max(0, ...names.map(widthOf));
  const room = width - margin - 2;
  const fitted = (text: string): string => shortened(escaped(text, ascii), Math.max(NARROWEST_MARK, room - 2), glyphs);

  const gateMarks = operations.map((operation) => marksOf(operation, glyphs));
  const measurementMarks = measurements.map(({ label, wires }) => new Map(wires.map((wire) => [wire, label])));
  const columns = [
    ...layersOf(gateMarks, qubits).map((layer) => columnOf(layer, qubits, fitted, glyphs)),
    range(2 * qubits - 1).map((row) => (row % 2 ? '  ' : glyphs.wire + glyphs.end)),
    ...layersOf(measurementMarks, qubits).map((layer) =>
      columnOf(layer, qubits, fitted, { ...glyphs, wire: ' ', crossing: glyphs.link }),
    ),
  ];
  const panels = wrapped(columns, room);
  const panelText = (panel: readonly Column[], at: number): string =>
    range(2 * qubits - 1)
      .map((row) => {
        const name = row % 2 ? '' : names[row / 2];
        const more = row % 2 === 0 && at < panels.length - 1 ? ` ${glyphs.more}` : '';
        return `${name}${' '.repeat(margin - widthOf(name))}${panel.map((column) => column[row]).join('')}${more}`.trimEnd();
      })
      .join('\n');
  return panels.map(panelText).join('\n\n\n');
}

function marksOf(operation: Operation, glyphs: Glyphs): Marks {
  const { wires, params, word, bits, adjoint, controls = [] } = operation;
  const { symbol } = gatesAndChannels.get(operation.gate);
  const { symmetric, isString } = gates.find(operation.gate) ?? { symmetric: true };
  const leading = leadingControlsOf(operation);
  const marks = new Map([...controls, ...leading].map(({ wire, value }) => [wire, glyphs.controls[value]]));
  const head = symbol === 'SWAP' ? glyphs.swap : symbol + (adjoint ? glyphs.adjoint : '');
  const angles =
    params.length > 0 ? `(${params.map((angle) => angleText(angle, { number: rounded })).join(', ')})` : '';
  const targets = wires.slice(leading.length);
  // Positions are shown where the order of the wires matters, and is not from the top down.
  const isNumbered = !symmetric && symbol !== 'SWAP' && targets.some((wire, i) => wire < targets[i - 1]);
  for (const [i, wire] of targets.entries()) {
    const role = word?.[i] ?? bits?.[i] ?? (isNumbered ? i : undefined);
    const label = `${head}${role === undefined ? '' : `[${role}]`}${i === 0 ? angles : ''}`;
    marks.set(wire, isString?.(operation, i) ? 'z' : label);
  }
  // A global phase need have no wire of its own.
  const host = controls.at(-1)?.wire ?? 0;
  return targets.length > 0 ? marks : marks.set(host, `${marks.get(host) ?? ''}${head}${angles}`);
}

const rounded = (value: number): string => String(significant(value, 4));

function spanOf(marks: Marks): [top: number, bottom: number] {
  return [Math.min(...marks.keys()), Math.max(...marks.keys())];
}

/** A gate takes up every wire between its first and its last. */
function layersOf(placed: readonly Marks[], qubits: number): Marks[][] {
  const layers: Marks[][] = [];
  const firstFree = new Array<number>(qubits).fill(0);
  for (const marks of placed.filter(({ size }) => size > 0)) {
    const [top, bottom] = spanOf(marks);
    const layer = Math.max(...firstFree.slice(top, bottom + 1));
    firstFree.fill(layer + 1, top, bottom + 1);
    layers[layer] ??= [];
    layers[layer].push(marks);
    if (layers.length * qubits > MAX_CELLS)
      throw new InputError(
        `the drawing would have more than the limit of ${formatCount(MAX_CELLS)} wires times columns`,
      );
  }
  return layers;
}

function columnOf(layer: readonly Marks[], qubits: number, fitted: (text: string) => string, glyphs: Glyphs): Column {
  const texts = new Array<string>(2 * qubits - 1).fill('');
  for (const marks of layer) {
    const [top, bottom] = spanOf(marks);
    for (let row = 2 * top; row <= 2 * bottom; row++)
      texts[row] = row % 2 ? glyphs.link : fitted(marks.get(row / 2) ?? glyphs.crossing);
  }
  const width = 2 + Math.max(...texts.map(widthOf));
  return texts.map((text, row) => {
    const [fill, spare] = [row % 2 ? ' ' : glyphs.wire, width - widthOf(text)];
    return fill.repeat(spare >> 1) + text + fill.repeat(spare - (spare >> 1));
  });
}

function wrapped(columns: readonly Column[], room: number): Column[][] {
  const panels: Column[][] = [[]];
  let used = 0;
  for (const column of columns) {
    const width = widthOf(column[0]);
    if (used > 0 && used + width > room) {
      panels.push([]);
      used = 0;
    }
    panels[panels.length - 1].push(column);
    used += width;
  }
  return panels;
}

/** A user's text cannot act on the terminal, nor leave ASCII where that was asked for. */
function escaped(text: string, ascii?: boolean): string {
  return text.replace(
    ascii ? /[^ -~]/g : /\p{Cc}/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function shortened(text: string, most: number, { cut }: Glyphs): string {
  return widthOf(text) <= most ? text : [...text].slice(0, most - cut.length).join('') + cut;
}
