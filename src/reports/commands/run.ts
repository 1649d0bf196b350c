import { CHEMICAL_ACCURACY } from '../../chemistry/electronic-structure.js';
import { families } from '../../circuits/ansatz/families.js';
import { counted, formatCount, formatEnergy, formatSeconds, significant } from '../../text/format.js';
import { STOP_EXPLANATIONS } from '../../vqe/diagnostics/convergence.js';
import { isConverged } from '../../vqe/states.js';
import type { RunResult } from '../../workflows/run/result.js';
import { backendText } from '../sections/backend.js';
import { classicalFacts } from '../sections/compare.js';
import { measurementsText, runMeasurements } from '../sections/measurements.js';
import { mitigationFacts, unmitigatedFact } from '../sections/mitigation.js';
import { compressionText, energyErrorText, withError } from '../sections/numbers.js';
import { shownProperties } from '../sections/properties.js';
import { convergenceLine } from '../sections/sparkline.js';
import { casciRemark, orbitalsFact, pointGroupFact, soughtFact, stateColumns } from '../sections/subject.js';
import { type Fact, facts, type Grid, heading, paragraphs, shortTable } from '../terminal.js';

const MAX_ROWS = 40;

const NO_EXACT_ENERGY = 'not computed, so the error is unknown: the ground state may lie well below this energy';

/** `history` is the ground state's energy at each iteration. */
export function runReport(result: RunResult, history: readonly number[]): string {
  const tables = [statesGrid(result), operatorsGrid(result)].map((grid) => grid && shortTable(grid, MAX_ROWS));
  return paragraphs(
    heading(result.name, sizeText(result), result.description),
    facts(energyFacts(result)),
    measurementsText(shownProperties(result)),
    measurementsText(runMeasurements(result)),
    ...tables,
    facts(methodFacts(result, history)),
  );
}

export function sizeText({ qubits, terms }: RunResult): string {
  return counted(qubits, 'qubit') + (terms === null ? '' : `, ${counted(terms, 'term')} (any identity included)`);
}

export function energyFacts(result: RunResult): Fact[] {
  const {
    energy,
    unit,
    hartree_fock: meanField,
    exact,
    standard_error: noise,
    noiseless_energy: noiseless,
    electrons,
    spin_squared: spin,
    irrep,
  } = result;
  const shown = (value: number | null): string | null => (value === null ? null : formatEnergy(value, unit));
  const sampling = result.noise === undefined ? 'noise' : 'shot noise';
  const verdict = result.converged ? '' : '  (NOT CONVERGED)';
  const recovered =
    meanField !== null && exact !== null && meanField - exact > 1e-7
      ? (meanField - (noiseless ?? energy)) / (meanField - exact)
      : -1;
  return [
    pointGroupFact(result),
    orbitalsFact(result),
    soughtFact(result),
    ['Hartree-Fock', shown(meanField)],
    ...classicalFacts(result, exact),
    [result.mitigation ? 'VQE, mitigated' : 'VQE', withError(formatEnergy(energy, unit), noise) + verdict],
    [`Without ${sampling}`, shown(noiseless)],
    unmitigatedFact(result),
    ['Ideal', shown(result.ideal_energy ?? null)],
    ['Exact', exact === null ? NO_EXACT_ENERGY : shown(exact) + casciRemark(result)],
    [
      'Error',
      exact !== null &&
        errorText((noiseless ?? energy) - exact, unit, noiseless === null ? '' : ` without ${sampling}`),
    ],
    [
      'Correlation',
      recovered >= 0 &&
        recovered < 1.0001 &&
        `${(100 * recovered).toFixed(2)}% recovered${result.active_space ? ', within the active space alone' : ''}`,
    ],
    [
      'Electrons',
      electrons !== null &&
        `${electrons.toFixed(4)}${spin === null ? '' : `, S² = ${spin.toFixed(4)}`}${irrep ? `, irrep ${irrep}` : ''}`,
    ],
  ];
}

function errorText(error: number, unit: RunResult['unit'], remark: string): string {
  const text = energyErrorText(error, unit) + remark;
  if (unit !== 'hartree') return text;
  return `${text}, ${Math.abs(error) <= CHEMICAL_ACCURACY ? 'within' : 'outside'} chemical accuracy (1.6 mHa)`;
}

export function methodFacts(result: RunResult, history: readonly number[]): Fact[] {
  const {
    backend,
    groups,
    compression_ratio: ratio,
    circuits,
    total_shots: shots,
    resumed_from: resumed,
    exact,
  } = result;
  const effort = `${counted(result.iterations, 'iteration')}, ${counted(result.evaluations, 'evaluation')}`;
  const line = convergenceLine(
    history,
    exact ?? history.reduce((least, energy) => Math.min(least, energy), Number.POSITIVE_INFINITY),
  );
  return [
    ['Ansatz', `${result.ansatz}, ${counted(Object.keys(result.parameters).length, 'parameter')}`],
    ['CNOTs', cnotsText(result)],
    ['Excited states', result.excited === 'qeom' && "self-consistent qEOM, from the ground state's circuit"],
    ['Optimizer', `${result.optimizer}, ${effort}${resumed === null ? '' : `, resumed from iteration ${resumed}`}`],
    [result.converged ? 'Converged' : 'Not converged', stopText(result)],
    ['Descent', line && `${line} from the ${exact === null ? 'lowest' : 'exact'} energy, log scale`],
    ['Measurement', groups !== null && `${counted(groups, 'group')}, compression ratio ${compressionText(ratio ?? 0)}`],
    [
      'On hardware',
      circuits !== null && `${counted(circuits, 'circuit')}${shots === null ? '' : `, ${counted(shots, 'shot')}`}`,
    ],
    ['Noise', result.noise],
    ...mitigationFacts(result),
    ['Backend', `${backendText(backend)}, ${formatSeconds(result.seconds)}`],
    ['Files', result.folder],
  ];
}

const REFERENCES = {
  exact: 'the exact energy',
  target: 'the target',
  symmetry: "the lowest level with the start's symmetry",
};

/** Shown for the runs that make their own circuit, and for the ansatzes that are chosen for being short. */
function cnotsText(result: RunResult): string | undefined {
  const { ansatz, cnots, cnot_depth: depth, cnot_curve: curve, compact, unit } = result;
  if (!(curve || families.find(ansatz)?.isShort) || cnots === null) return undefined;
  const count = `${formatCount(cnots)}, in ${counted(depth ?? 0, 'layer')}`;
  if (!compact) return count;
  const error = unit === 'hartree' ? `${significant(1000 * compact.error, 5)} mHa` : compact.error;
  return `${count}, for an error of up to ${error} from ${REFERENCES[compact.measured_against]}, ${formatEnergy(compact.reference, unit)}`;
}

export function statesGrid({ states, excited, exact_energies: levels }: RunResult): Grid | undefined {
  const isSearched = excited !== 'qeom';
  const labels = stateColumns(states ?? []);
  const rows = states?.map(({ energy, overlap, converged }, index) => [
    String(index),
    formatEnergy(energy),
    levels?.[index] === undefined ? '-' : formatEnergy(levels[index]),
    ...labels.rows[index],
    ...(isSearched ? [index === 0 ? '-' : overlap.toExponential(1), converged ? 'yes' : 'NO'] : []),
  ]);
  return (
    rows && {
      head: ['State', 'Energy', 'Exact', ...labels.head, ...(isSearched ? ['Overlap', 'Converged'] : [])],
      rows,
    }
  );
}

export function operatorsGrid({ operators = [], parameters }: RunResult): Grid | undefined {
  const rows = operators.map(({ operator, parameter, gradient, energy }, index) => [
    String(index + 1),
    operator,
    gradient?.toExponential(2) ?? '-',
    parameters[parameter].toFixed(6),
    energy === null ? '-' : formatEnergy(energy),
  ]);
  return rows.length > 0 ? { head: ['Step', 'Operator', 'Gradient', 'Angle', 'Energy'], rows } : undefined;
}

function stopText({ converged, stop_reason: reason }: RunResult): string {
  // Only orbitals that have not settled can make a run fall short whose optimizer did not.
  return converged || !isConverged(reason)
    ? STOP_EXPLANATIONS[reason]
    : 'the angles have settled, but the orbitals have not';
}
