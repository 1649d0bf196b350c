import { formatEnergy } from '../../text/format.js';
import type { MitigationFields } from '../../workflows/shared/mitigation.js';
import type { Fact } from '../terminal.js';
import { withError } from './numbers.js';

type Mitigated = Partial<MitigationFields> & { readonly unit?: string | null };

export function unmitigatedFact(result: Mitigated): Fact {
  const { mitigation, unmitigated_energy: energy, unmitigated_standard_error: error, unit } = result;
  return [
    'Unmitigated',
    mitigation !== undefined && energy !== undefined && withError(formatEnergy(energy, unit), error),
  ];
}

/** The methods, and what each did. */
export function mitigationFacts(result: Mitigated): Fact[] {
  const { mitigation, kept_share: kept, extrapolation, reference_shift: shift, unit } = result;
  return [
    ['Mitigation', mitigation],
    ['Shots kept', kept !== undefined && `${(100 * kept).toFixed(1)}%, in the circuits that can check a symmetry`],
    ...(extrapolation?.points ?? []).map(
      ({ scale, energy, standard_error: error }): Fact => [
        `At scale ${scale}`,
        withError(formatEnergy(energy, unit), error),
      ],
    ),
    ['Reference shift', shift !== undefined && formatEnergy(shift, unit)],
  ];
}
