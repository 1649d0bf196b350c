import { CLASSICAL_METHODS, type ClassicalEnergies } from '../../chemistry/correlation/methods.js';
import { formatEnergy } from '../../text/format.js';
import type { Fact } from '../terminal.js';
import { energyErrorText } from './numbers.js';

/** A row for each classical method that was asked for, with its error where the exact energy is known. */
export function classicalFacts(
  { compare = {}, unit }: { compare?: ClassicalEnergies; unit: string | null },
  exact: number | null = null,
): Fact[] {
  function text(energy: number | null): string {
    if (energy === null) return 'none; see the warning';
    if (exact === null) return formatEnergy(energy, unit);
    const error = Math.abs(energy - exact) < 5e-8 ? 0 : energy - exact;
    return `${formatEnergy(energy, unit)}  (error ${energyErrorText(error, unit)})`;
  }
  return CLASSICAL_METHODS.map((method) => {
    const energy = compare[method];
    return [method.toUpperCase(), energy !== undefined && text(energy)];
  });
}
