// The page and the charts that `ritz report` leaves in a folder. They go when the results that they show are replaced.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ignoringFailure } from '../../text/file-system.js';
import { isReadOnly, removeFile } from '../../text/write.js';
import { peek } from './ownership.js';

export const REPORT_FILES = { page: 'report.html', charts: 'charts' } as const;

/** Every release ends its pages with this. */
const PAGE_SIGNATURE = /<footer>Made by ritz /;

/** The folder's page, if ritz wrote it, and the charts that stand in that page. */
export function storedReportFiles(folder: string): string[] {
  const [page, charts] = [join(folder, REPORT_FILES.page), join(folder, REPORT_FILES.charts)];
  const html = peek(page);
  if (!html || !PAGE_SIGNATURE.test(html)) return [];
  const isInPage = (path: string): boolean => {
    const svg = path.endsWith('.svg') && peek(path);
    return !!svg && html.includes(svg);
  };
  const files = ignoringFailure(() => readdirSync(charts)) ?? [];
  return [...files.map((file) => join(charts, file)).filter(isInPage), page];
}

export function removeReport(folder: string): void {
  for (const path of storedReportFiles(folder)) if (!isReadOnly(path)) removeFile(path);
}
