import type { Ansatz, Compaction } from '../../circuits/ansatz.js';
import { freeze } from '../../circuits/freeze.js';
import { InputError, locating, refuse, type Warn } from '../../errors.js';
import { determinantOf, occupationOf } from '../../hamiltonians/encoding.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { irrepSymmetries, keepsSymmetries } from '../../hamiltonians/symmetries.js';
import { range } from '../../linalg/vectors.js';
import { maskOf, popcount } from '../../pauli/bits.js';
import { counted } from '../../text/format.js';
import type { BuiltAnsatz } from '../ansatz.js';
import type { Experiment } from '../experiment.js';
import { typicalAnsatz } from './circuit.js';
import { TaperedRegister } from './register.js';
import { type ReachableSpace, subspaceOf } from './space.js';

/** A search that has been checked. `Evaluation` is the caller's plan for a circuit's energy. */
export interface CompactPlan<Evaluation> {
  readonly compaction: Compaction;
  readonly subspace: ReachableSpace;
  /** The qubits that are 1 in the initial state, and whether the config named it. */
  readonly start: { readonly ones: bigint; readonly isGiven: boolean };
  readonly seed: number;
  /** For a circuit whose angles stay as they are. */
  evaluationOf(found: Ansatz): Promise<Evaluation>;
}

/** Refuses all that cannot be combined with the search, or with the circuit that it will find. */
export async function planCompact<Evaluation>(
  { ansatz: spec, search, states, seed }: Experiment,
  hamiltonian: Hamiltonian,
  built: BuiltAnsatz,
  compaction: Compaction,
  { warn, planFor }: { readonly warn: Warn; planFor(found: BuiltAnsatz): Promise<Evaluation> },
): Promise<CompactPlan<Evaluation>> {
  if (states.value > 1)
    refuse(
      states,
      'compact finds one state, so leave states out; for an excited one, name its multiplicity or hamiltonian.irrep',
    );
  if (spec.parameters.value.kind !== 'default')
    refuse(spec.parameters, 'compact finds its own gates and angles, so leave parameters out');
  if (
    [search.optimizer.name.value, search.maxIterations, search.tolerance, search.restarts || undefined].some(
      (key) => key !== undefined,
    )
  )
    warn('compact has an optimizer of its own, so the optimizer section plays no part; ansatz.effort sets its work');
  const subspace = locating(spec.where, () => subspaceOf(hamiltonian));
  const ones = locating(spec.initialState.where, () => onesOf(built.ansatz, hamiltonian));
  const evaluationOf = (ansatz: Ansatz): Promise<Evaluation> =>
    planFor({ ...built, ansatz, free: freeze(ansatz, new Set(ansatz.circuit.parameters)) });
  await evaluationOf(typicalAnsatz(new TaperedRegister(subspace.moves, ones, range(hamiltonian.qubits))));
  return { compaction, subspace, start: { ones, isGiven: spec.initialState.value !== undefined }, seed, evaluationOf };
}

function onesOf({ circuit: { operations } }: Ansatz, hamiltonian: Hamiltonian): bigint {
  if (operations.some(({ gate }) => gate !== 'PauliX'))
    throw new InputError('compact starts from a basis state; give hartree-fock or bits, or leave initial_state out');
  const ones = maskOf(operations.map(({ wires }) => wires[0]));
  const lack = lackOf(ones, hamiltonian);
  if (lack)
    throw new InputError(
      `compact keeps the symmetry of its initial state, and this one lacks ${lack}; leave initial_state out`,
    );
  return ones;
}

/** What the states that are sought have, and this basis state has not. The search's penalty could not make up for it. */
function lackOf(ones: bigint, { electrons, spinless }: Hamiltonian): string | undefined {
  if (spinless && popcount(spinless.encoding.decode(ones)) !== spinless.count)
    return `the count of ${counted(spinless.count, 'fermion')}`;
  if (!electrons) return undefined;
  const { encoding, reference, sought } = electrons;
  const occupation = encoding.decode(ones);
  const { alpha, beta } = determinantOf(encoding, occupation);
  if (alpha.length !== reference.alpha.length || beta.length !== reference.beta.length)
    return `the counts of ${reference.alpha.length} alpha and ${reference.beta.length} beta electrons`;
  const flipped = occupation ^ occupationOf(encoding, reference);
  return keepsSymmetries(flipped, irrepSymmetries(electrons)) ? undefined : `the irrep ${sought?.irrep}`;
}
