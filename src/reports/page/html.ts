import { VERSION } from '../../runtime.js';
import { type Fact, isNumeric } from '../terminal.js';

/** Text that is already markup. All other text is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function markupOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (character) => ENTITIES[character]);
  return content ? content.map(markupOf).join('') : '';
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, k) => part + markupOf(contents[k])).join(''));
}

export function factList(facts: readonly Fact[]): Markup {
  return html`<dl>${facts.map(([label, value]) => typeof value === 'string' && html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

export function tableOf(head: readonly string[], rows: readonly (readonly string[])[]): Markup {
  const kinds = head.map((_, column) => (rows.every((row) => isNumeric(row[column])) ? 'number' : 'text'));
  const body = rows.map((row) => html`<tr>${row.map((cell, k) => html`<td class="${kinds[k]}">${cell}</td>`)}</tr>\n`);
  return html`<div class="wide"><table><thead><tr>${head.map((title, k) => html`<th class="${kinds[k]}">${title}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

const STYLE = new Markup(`
body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff; max-width: 50rem; margin: 2.5rem auto; padding: 0 1.25rem; }
h1 { font-size: 1.7rem; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 2.2rem 0 0.6rem; break-after: avoid; }
header p, figcaption, footer { color: #555; }
header p { margin: 0.2rem 0 1.5rem; }
dl { display: grid; grid-template-columns: 8.5rem 1fr; gap: 0.15rem 1rem; margin: 1rem 0; }
dt { color: #555; }
dd { margin: 0; overflow-wrap: anywhere; }
figure { margin: 2rem 0; break-inside: avoid; }
figure svg { max-width: 100%; height: auto; }
figcaption { font-size: 0.9rem; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.88rem; }
th, td { padding: 0.18rem 0.7rem; text-align: left; }
th { border-bottom: 1px solid #444; font-weight: 600; }
tbody tr:nth-child(even) { background: #f5f5f5; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.notes { border-left: 3px solid #d55e00; padding: 0.1rem 0 0.1rem 1.8rem; overflow-wrap: anywhere; }
pre { background: #f5f5f5; padding: 0.8rem; font-size: 0.82rem; white-space: pre-wrap; overflow-wrap: anywhere; }
footer { margin-top: 2.5rem; font-size: 0.8rem; }
@media print { body { margin: 0; max-width: none; font-size: 10.5pt; } .wide { overflow: visible; } }
`);

/** A whole page, which loads nothing and runs nothing. */
export function pageOf(title: string, subtitle: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p></header>
${body}
<footer>Made by ritz ${VERSION}.</footer>
</body>
</html>
`.text;
}
