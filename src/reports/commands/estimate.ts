import { counted, formatEnergy } from '../../text/format.js';
import type { EstimateResult } from '../../workflows/device/estimate.js';
import { mitigationFacts, unmitigatedFact } from '../sections/mitigation.js';
import { withError } from '../sections/numbers.js';
import { facts } from '../terminal.js';

export function estimateReport(result: EstimateResult): string {
  return facts([
    ['Energy', withError(formatEnergy(result.energy, result.unit), result.standard_error)],
    unmitigatedFact(result),
    ...mitigationFacts(result),
    ['Measured', `${counted(result.circuits, 'circuit')}, ${counted(result.total_shots, 'shot')}`],
  ]);
}
