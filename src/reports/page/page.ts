import { formatCount } from '../../text/format.js';
import type { StoredBatch, StoredRelaxation, StoredRun } from '../../workflows/report.js';
import { batchNotes, pointsGrid, tallyText } from '../batch/batch.js';
import { studySections } from '../batch/study.js';
import { atomsGrid, pathGrid, relaxFacts, relaxMethodFacts, shapeGrid } from '../commands/relax.js';
import { energyFacts, methodFacts, operatorsGrid, sizeText, statesGrid } from '../commands/run.js';
import { firstLines } from '../excerpt.js';
import { runMeasurements, type ShownMeasurements } from '../sections/measurements.js';
import { shownProperties } from '../sections/properties.js';
import type { Grid } from '../terminal.js';
import { batchCharts } from './batch/charts.js';
import { type ChartChoice, chosenCharts } from './batch/chosen-charts.js';
import { type Chart, drawable } from './chart.js';
import { factList, html, Markup, pageOf, tableOf } from './html.js';
import { relaxCharts } from './relax-charts.js';
import { runCharts } from './run-charts.js';
import { renderChart } from './svg.js';

const MAX_ROWS = 2000;
const MAX_NOTES = 20;
const MAX_CONFIG_CHARACTERS = 6000;

export interface Page {
  readonly html: string;
  /** Each chart's SVG, by the name of its file. */
  readonly charts: ReadonlyMap<string, string>;
}

/** A chosen chart comes first, before those that the results always get. */
export async function renderPage(
  stored: StoredRun | StoredRelaxation | StoredBatch,
  choice?: ChartChoice,
): Promise<Page> {
  if (stored.kind === 'run') return withCharts(runCharts(stored), (figures) => runPage(stored, figures));
  if (stored.kind === 'relaxation')
    return withCharts(relaxCharts(stored.result), (figures) => relaxPage(stored, figures));
  const chosen = choice ? chosenCharts(stored.result, choice) : [];
  return withCharts([...chosen, ...batchCharts(stored)], (figures) => batchPage(stored, figures));
}

async function withCharts(all: readonly Chart[], pageWith: (figures: readonly Markup[]) => string): Promise<Page> {
  const charts = new Map<string, string>();
  const figures: Markup[] = [];
  for (const chart of all.flatMap((each) => drawable(each) ?? [])) {
    const svg = await renderChart(chart);
    let file = `${chart.id}.svg`;
    for (let copy = 2; charts.has(file); copy++) file = `${chart.id}-${copy}.svg`;
    charts.set(file, svg);
    figures.push(html`<figure>${new Markup(svg)}<figcaption>${chart.caption}</figcaption></figure>\n`);
  }
  return { html: pageWith(figures), charts };
}

function notesOf(notes: readonly string[]): Markup | false {
  return (
    notes.length > 0 &&
    html`<ul class="notes">${firstLines(notes, MAX_NOTES).map((note) => html`<li>${note}</li>`)}</ul>`
  );
}

function section(title: string, grid?: Grid): Markup | undefined {
  if (!grid) return undefined;
  const left = grid.rows.length - MAX_ROWS;
  return html`<h2>${title}</h2>${tableOf(grid.head, grid.rows.slice(0, MAX_ROWS))}${left > 0 && html`<p>and ${formatCount(left)} more, in the folder's files</p>`}`;
}

function valuesOf(heading: string, { numbers, tables }: ShownMeasurements): Markup | false {
  const grids = tables.map(
    ([title, { head, rows, rest }]) =>
      html`<h3>${title}</h3>${tableOf(head, rows)}${rest > 0 && html`<p>and ${formatCount(rest)} more, in result.json</p>`}`,
  );
  return (
    (numbers.some(([, value]) => value) || grids.length > 0) && html`<h2>${heading}</h2>${factList(numbers)}${grids}`
  );
}

function configOf(config: string): Markup {
  const excerpt = config.length > MAX_CONFIG_CHARACTERS ? `${config.slice(0, MAX_CONFIG_CHARACTERS)}\n...` : config;
  return html`<h2>Config</h2><pre>${excerpt}</pre>`;
}

function runPage({ result, config }: StoredRun, figures: readonly Markup[]): string {
  return pageOf(result.name, [sizeText(result), result.description].filter(Boolean).join('. '), [
    factList(energyFacts(result)),
    notesOf(result.warnings),
    valuesOf('Properties', shownProperties(result)),
    valuesOf('Measurements', runMeasurements(result)),
    section('States', statesGrid(result)),
    figures,
    html`<h2>Method</h2>`,
    factList(methodFacts({ ...result, folder: null }, [])),
    section('Operators', operatorsGrid(result)),
    configOf(config),
  ]);
}

function relaxPage({ result, config }: StoredRelaxation, figures: readonly Markup[]): string {
  return pageOf(result.name, `A geometry optimisation. ${result.description}`, [
    factList(relaxFacts(result)),
    notesOf(result.warnings),
    section('Bond lengths and angles', shapeGrid(result)),
    section('Atoms', atomsGrid(result)),
    valuesOf('Properties', shownProperties(result)),
    figures,
    section('Steps', pathGrid(result)),
    html`<h2>Method</h2>`,
    factList(relaxMethodFacts({ ...result, folder: null })),
    configOf(config),
  ]);
}

function batchPage({ result }: StoredBatch, figures: readonly Markup[]): string {
  return pageOf(result.name, tallyText(result), [
    notesOf(batchNotes(result)),
    studySections(result).map(({ title, grid, notes }) => [section(title, grid), notesOf(notes)]),
    figures,
    section('Points', pointsGrid(result)),
  ]);
}
