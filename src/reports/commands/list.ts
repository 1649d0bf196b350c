import type { Named } from '../../catalog.js';
import { type Fact, facts, paragraphs } from '../terminal.js';

export type Catalogs = Readonly<Record<string, readonly Named[]>>;

/** The names in each family, wrapped to the width. */
export function overviewReport(listing: Catalogs, width: number): string {
  const rows = Object.entries(listing).flatMap(([family, entries]): Fact[] => {
    const names = entries.map(({ name }) => name).join(', ');
    const lines = names.match(new RegExp(`\\S.{0,${Math.max(30, width - 18)}}(?=\\s|$)|\\S+`, 'g')) ?? [];
    return lines.map((line, index) => [index === 0 ? family : '', line]);
  });
  return paragraphs(facts(rows), '`ritz list FAMILY` describes each, with its options.');
}

export function familyReport(entries: readonly Named[]): string {
  return facts(
    entries.flatMap(({ name, aliases = [], summary, options = {} }): Fact[] => [
      [name, `${summary.replace(/\.$/, '')}${aliases.length > 0 ? ` (also ${aliases.join(', ')})` : ''}`],
      ...Object.entries(options).map(
        ([key, schema]): Fact => [
          '',
          `  ${key}${schema.default === undefined ? '' : ` = ${JSON.stringify(schema.default)}`}: ${schema.description}`,
        ],
      ),
    ]),
  );
}
