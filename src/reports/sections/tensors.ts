import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { formatCount, formatFixed, significant } from '../../text/format.js';
import type { TensorFields } from '../../workflows/eval/result.js';
import { paragraphs, table } from '../terminal.js';

const MAX_PRINTED_ROWS = 8;
const MAX_DIAGONALISED_ROWS = 500;
/** An eigenvalue this small beside the largest is rounding. */
const NEGLIGIBLE = 1e-10;

/** Each tensor's eigenvalues in a line, and the tensor itself if it is small. */
export function tensorReport({ parameter_names: names = [], metric, hessian }: TensorFields): string {
  const section = (title: string, rows?: readonly (readonly number[])[]): string | undefined =>
    rows && [`${title}: ${spectrumText(rows)}`, matrixText(names, rows)].filter(Boolean).join('\n');
  return paragraphs(section('Fubini-Study metric', metric), section('Hessian', hessian));
}

function spectrumText(rows: readonly (readonly number[])[]): string {
  const size = rows.length;
  if (size === 0 || size > MAX_DIAGONALISED_ROWS) return `${formatCount(size)} rows`;
  const { values } = symmetricEigen(Float64Array.from(rows.flat()), size);
  const zero = NEGLIGIBLE * largestMagnitude(values);
  const [positive, negative] = [1, -1].map((sign) => values.filter((value) => sign * value > zero).length);
  const [lowest, highest] = [Math.min(...values), Math.max(...values)].map((value) =>
    Math.abs(value) > zero ? significant(value, 4) : 0,
  );
  return `eigenvalues from ${lowest} to ${highest}; ${positive} positive, ${size - positive - negative} zero, ${negative} negative`;
}

function matrixText(names: readonly string[], rows: readonly (readonly number[])[]): string {
  if (rows.length === 0) return '';
  if (rows.length > MAX_PRINTED_ROWS) return '  --json has its entries';
  return table(
    ['', ...names],
    rows.map((row, i) => [names[i], ...row.map((entry) => formatFixed(entry, 6))]),
  );
}
