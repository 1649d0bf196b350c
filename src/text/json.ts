const OPEN_LEVELS = 2;

const plain = (_key: string, value: unknown): unknown =>
  ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;

/** JSON for people and programs: the outer levels have an entry a line, and lists of numbers stay on one. */
export function jsonText(value: unknown, depth = 0): string {
  const list = Array.isArray(value);
  const flat =
    typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || (list && typeof value[0] === 'number');
  if (flat || depth >= OPEN_LEVELS) return JSON.stringify(value ?? null, plain);
  const lines = list
    ? value.map((item) => jsonText(item, depth + 1))
    : Object.entries(value).flatMap(([key, each]) =>
        each === undefined ? [] : `${JSON.stringify(key)}: ${jsonText(each, depth + 1)}`,
      );
  const [open, close] = list ? '[]' : '{}';
  const margin = `\n${'  '.repeat(depth)}`;
  return lines.length === 0 ? open + close : `${open}${margin}  ${lines.join(`,${margin}  `)}${margin}${close}`;
}
