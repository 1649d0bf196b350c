import { norm } from '../../linalg/vectors.js';
import { counted, formatCount, formatEnergy, formatFixed } from '../../text/format.js';
import type { EvalResult, ShotBin } from '../../workflows/eval/result.js';
import { abridged, excerptText } from '../excerpt.js';
import { backendText } from '../sections/backend.js';
import { labelledLeaves, measurementsText, shownMeasurements } from '../sections/measurements.js';
import { mitigationFacts, unmitigatedFact } from '../sections/mitigation.js';
import { withError } from '../sections/numbers.js';
import { shownProperties } from '../sections/properties.js';
import { tensorReport } from '../sections/tensors.js';
import { facts, heading, paragraphs } from '../terminal.js';

export function evalReport(result: EvalResult): string {
  const { name, description, qubits, unit, variance, groups, circuits, total_shots: shots, gradient } = result;
  const ideal = result.ideal_energy;
  const labels = labelledLeaves(result.measurement_labels, result.measurement_labels);
  const jacobian = labelledLeaves(result.jacobian ?? [], result.measurement_labels);
  const cost = [circuits !== null && counted(circuits, 'circuit'), shots !== null && counted(shots, 'shot')];
  return paragraphs(
    heading(name, counted(qubits, 'qubit'), description),
    facts([
      ['Energy', withError(formatEnergy(result.energy, unit), result.standard_error)],
      unmitigatedFact(result),
      ['Ideal', typeof ideal === 'number' && formatEnergy(ideal, unit)],
      ['Noise', result.noise],
      ...mitigationFacts(result),
      ['Variance', variance !== null && formatEnergy(variance)],
      ['Gradient norm', gradient && `${formatEnergy(norm(Object.values(gradient)))} (${result.gradient_method})`],
      ['Groups', groups !== null && formatCount(groups)],
      ['On hardware', cost.some(Boolean) && cost.filter(Boolean).join(', ')],
      ['Backend', backendText(result.backend)],
    ]),
    measurementsText(shownProperties(result)),
    measurementsText(shownMeasurements(result)),
    result.shot_bins && binTable(result.shot_bins),
    gradient && derivativeTable('Gradient', gradient),
    tensorReport(result),
    ...labels.map((label, i) => jacobian[i] && derivativeTable(`d(${label})`, jacobian[i])),
  );
}

function binTable(bins: readonly ShotBin[]): string {
  return excerptText(
    abridged(
      ['Bin', 'Shots', 'Energy', 'Standard error'],
      bins,
      () => 1,
      (bin) => [
        `[${bin.range.join(', ')})`,
        formatCount(bin.shots),
        formatEnergy(bin.energy),
        bin.standard_error?.toPrecision(2) ?? '-',
      ],
    ),
  );
}

const MAX_LISTED_SLOPES = 8;

function derivativeTable(title: string, derivatives: Readonly<Record<string, number | readonly number[]>>): string {
  const entries = Object.entries(derivatives).map(([name, slopes]) => ({ name, slopes: [slopes].flat() }));
  if (entries.length === 0) return '';
  return excerptText(
    abridged(
      ['Parameter', title],
      entries,
      ({ slopes }) => norm(slopes),
      ({ name, slopes }) => {
        const shown = slopes.slice(0, MAX_LISTED_SLOPES).map((slope) => formatFixed(slope, 9).padStart(12));
        return [
          name,
          slopes.length === 1 ? shown[0].trim() : `${shown.join(' ')}${slopes.length > shown.length ? ' ...' : ''}`,
        ];
      },
    ),
  );
}
