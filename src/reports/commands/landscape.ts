import { counted, formatCount, significant } from '../../text/format.js';
import type { LandscapeResult } from '../../workflows/landscape/landscape.js';
import { backendText } from '../sections/backend.js';
import { facts, heading, paragraphs } from '../terminal.js';
import { wholeText } from './dla.js';

/** A sampled variance agrees with the predicted one if they are within this many standard errors. */
const AGREEMENT = 3;

const sampledText = (value: number, error: number | null): string =>
  `${significant(value, 4)}${error === null ? '' : ` ± ${significant(error, 2)}`}`;

export function landscapeReport(result: LandscapeResult): string {
  const {
    name,
    description,
    qubits,
    predicted_variance: predicted,
    fisher_rank: rank,
    orbit_dimension: orbit,
  } = result;
  return paragraphs(
    heading(name, counted(qubits, 'qubit'), description),
    facts([
      ['Ansatz', `${result.ansatz}, ${counted(result.parameter_count, 'parameter')}`],
      ['Samples', `${formatCount(result.samples)}, each angle uniform in its period`],
      ['Mean energy', sampledText(result.energy_mean, result.energy_mean_error)],
      ['Energy variance', sampledText(result.energy_variance, result.energy_variance_error)],
      [
        'Predicted',
        predicted === null
          ? `none: ${result.predicted_variance_note}`
          : `${sampledText(predicted, null)} for a deep circuit${sourceText(result)}`,
      ],
      [
        'Gradient variance',
        `${sampledText(result.gradient_variance, result.gradient_variance_error)} for each parameter`,
      ],
      ['Fisher rank', rank === null ? `not found: ${result.fisher_rank_note}` : formatCount(rank)],
      ['Orbit', orbit !== null && `dimension ${wholeText(orbit)}`],
      ['Noise', result.noise],
      ['Backend', backendText(result.backend)],
    ]),
    [depthSentence(result), rankSentence(result), orbitSentence(result), PLATEAU]
      .flatMap((line) => (line ? `  ${line}` : []))
      .join('\n'),
  );
}

const PLATEAU =
  'A barren plateau is a variance that falls exponentially with the qubits: sweep them with "task: landscape".';

function sourceText({ algebra_name: algebra, subspace_dimension: subspace }: LandscapeResult): string {
  if (!algebra) return '';
  return `, from the algebra ${algebra}${subspace === null ? '' : ` on a subspace of ${counted(subspace, 'dimension')}`}`;
}

function orbitSentence({ fisher_rank: rank, orbit_dimension: orbit, fixed_gates_note: fixedGates }: LandscapeResult) {
  if (rank === null || orbit === null) return undefined;
  if (fixedGates) return 'The ansatz has fixed gates, so another number of layers may have another algebra and orbit.';
  return rank < Number(orbit)
    ? 'The rank is below the dimension of the orbit, so more parameters with these generators can add directions.'
    : 'The rank equals the dimension of the orbit, so more parameters with these generators add no direction.';
}

function depthSentence({ predicted_variance: predicted, energy_variance, energy_variance_error }: LandscapeResult) {
  if (predicted === null) return undefined;
  const allowed = AGREEMENT * (energy_variance_error ?? 0) + 1e-12 * predicted;
  return Math.abs(energy_variance - predicted) <= allowed
    ? 'The sampled variance agrees with the prediction for a deep circuit.'
    : 'The sampled variance differs from the prediction, so at this depth the circuit does not spread evenly over its group.';
}

function rankSentence({ fisher_rank: rank, parameter_count: count }: LandscapeResult) {
  if (rank === null) return undefined;
  return rank === count
    ? 'Each parameter moves the state in a direction of its own.'
    : `The ${counted(count, 'parameter')} can move the state in only ${counted(rank, 'direction')}.`;
}
