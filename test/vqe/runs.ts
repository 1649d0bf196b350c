import { collectFeedback } from '../../src/feedback.js';
import { blankJournal } from '../../src/workflows/folder/journal.js';
import { runVqe } from '../../src/workflows/run/run.js';
import { experimentOf } from '../experiment.js';

/** A run in this process. `changes` are laid over the experiment. */
export async function solve(config, { journal = blankJournal(), ...changes } = {}) {
  const experiment = { ...(await experimentOf(config)), ...changes };
  return runVqe(experiment, { ...collectFeedback(), threads: 1, openJournal: () => journal });
}

/** A run's result, and its checkpoint after each step as it would come back from the disk. */
export async function solveWithCheckpoints(config) {
  const checkpoints = [];
  const journal = { ...blankJournal(), record: (state) => checkpoints.push(JSON.parse(JSON.stringify(state()))) };
  return { result: await solve(config, { journal }), checkpoints };
}

/** What must be the same, bit for bit, after a resume. */
export const outcomeOf = ({ energies, parameters, iterations, evaluations, total_shots, stop_reason }) => ({
  energies,
  parameters,
  iterations,
  evaluations,
  total_shots,
  stop_reason,
});

export const resumeFrom = (config, checkpoint) => solve(config, { journal: blankJournal(checkpoint) });

export const errorOf = ({ noiseless_energy, energy, exact }) => (noiseless_energy ?? energy) - exact;

export const molecule = (atoms, more = {}) => ({ molecule: { atoms }, ...more });

export const H2 = molecule('H 0 0 0; H 0 0 0.74');

/** Two Ising sites, whose ground level -sqrt(5) scale one layer of hva reaches. */
export const isingPair = (scale, offset = 0) => ({
  hamiltonian: { terms: `${offset} I0 - ${scale} Z0 Z1 - ${scale} X0 - ${scale} X1` },
  ansatz: { type: 'hva', layers: 1 },
});

/** One qubit under RY(a), so that Z0 has the energy cos a. */
export const rotation = (terms, a) => ({
  hamiltonian: { terms },
  ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: [a],
});
