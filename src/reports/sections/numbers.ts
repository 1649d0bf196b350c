// How the reports write the figures that several of them show.
import { formatFixed } from '../../text/format.js';

/** A value's text, with its standard error where there is one. */
export function withError(text: string, error: number | null | undefined): string {
  return typeof error === 'number' ? `${text} ± ${error.toPrecision(2)}` : text;
}

/** The distance of an energy from the exact one: in millihartree, where the unit is known. */
export function energyErrorText(error: number, unit: string | null): string {
  return unit === 'hartree' ? `${formatFixed(1000 * error, 4)} mHa` : error.toExponential(2);
}

/** A compression ratio in percent. Some group is always left, so it is never rounded up to 100%. */
export const compressionText = (ratio: number): string => `${(100 * ratio).toFixed(ratio < 0.9995 ? 1 : 4)}%`;
