export type CsvValue = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula is marked as text, and a row stays on one line. */
export async function csvText(rows: readonly (readonly CsvValue[])[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const plain = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? cell.replace(/\s*[\r\n]\s*/g, ' ') : cell)),
  );
  return stringify(plain, { escape_formulas: true, cast: { boolean: String } });
}
