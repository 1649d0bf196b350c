// Intl takes longer to start than a small run takes to finish, so numbers are formatted here.

/** 1234567 as 1,234,567. */
export function formatCount(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 qubit", "2,048 terms". */
export function counted(count: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? singular : plural}`;
}

/** A number rounded to so many significant digits. As text it has no trailing zeros. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

export function formatBytes(bytes: number): string {
  const power = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  if (power >= BYTE_UNITS.length) return 'more than 1,000 EiB';
  return `${significant(bytes / 1024 ** power, 3)} ${BYTE_UNITS[power]}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${significant(1000 * seconds, 3)} ms`;
  if (seconds < 120) return `${significant(seconds, 3)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Nine decimals, or nine digits for what would not show in them. */
export function formatEnergy(energy: number, unit?: string | null): string {
  const digits = energy !== 0 && Math.abs(energy) < 1e-4 ? energy.toExponential(8) : energy.toFixed(9);
  return unit === 'hartree' ? `${digits} Ha` : digits;
}

/** A number with so many decimals, and no minus sign before a zero. */
export const formatFixed = (value: number, decimals: number): string =>
  value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
