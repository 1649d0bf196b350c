// The properties of the states that circuits prepare, for `run` and `eval`.

import { Matrix } from '../../chemistry/matrix.js';
import type { Circuit } from '../../circuits/circuit.js';
import { lower } from '../../circuits/lower.js';
import { locating, refuse, unlessRefused } from '../../errors.js';
import { type Estimator, type EstimatorPlan, isNoisy, planReading, withEstimator } from '../../estimation/estimator.js';
import type { ResourceTally } from '../../estimation/resources.js';
import { type Resampled, WordSampler } from '../../estimation/word-sampler.js';
import type { ReportProgress } from '../../feedback.js';
import { DensityOperators } from '../../hamiltonians/density-operators.js';
import type { Encoding } from '../../hamiltonians/hamiltonian.js';
import { hasOddYs, type PauliWord } from '../../pauli/word.js';
import { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import type { ExcitedLevel } from '../../sim/qeom/equation-of-motion.js';
import { required } from '../../sim/required.js';
import { StateReader } from '../../vqe/eigenstate.js';
import type { Experiment } from '../../vqe/experiment.js';
import { TRANSITIONS } from '../../vqe/properties/catalog.js';
import type { Densities } from '../../vqe/properties/property.js';
import { optimumOf, preparedSource, type VqeState } from '../../vqe/states.js';
import { type DensitySource, exactSource, propertiesOf, type StateFields } from './evaluate.js';
import { type PropertyOptions, type PropertyRequest, requestProperties } from './request.js';

/** One that the backend prepares, or one of qEOM's. */
export type CircuitState = Pick<VqeState, 'energy' | 'circuit' | 'parameters'> | ExcitedLevel;

/** Gives the properties of each state, and adds the shots that they took to `tally`. */
export type PropertyReader = (
  states: readonly CircuitState[],
  converged: boolean,
  tally: ResourceTally,
) => Promise<StateFields[]>;

type WordReader = (state: State, estimator: Estimator, tally: ResourceTally) => Promise<Resampled<Densities>>;

/** The density matrices come from amplitudes where there are no shots and a backend lists them, and else from Pauli words. */
export async function circuitReader(
  experiment: Experiment,
  search: EstimatorPlan,
  count: number,
  options: PropertyOptions,
): Promise<PropertyReader | undefined> {
  const { hamiltonian, warn, progress, threads } = search.job;
  const asked = await requestProperties(experiment, hamiltonian, count, options);
  const isSampled = search.settings.sampling !== undefined;
  const listing = isSampled ? undefined : await planAmplitudes(search);
  // The states of qEOM get their oscillator strengths unasked, where they can.
  const isSpectrum = experiment.excited.value === 'qeom' && count > 1 && Boolean(listing && hamiltonian.orbitals);
  const request = { ...asked, transitions: asked.transitions || isSpectrum };
  if (!request.transitions && !request.keepMolden && request.ofEachState.length === 0) return undefined;
  if (request.transitions && !listing) {
    const lack = isSampled ? 'shots do not give' : `backend ${search.backend.value.entry.name} does not give`;
    refuse(experiment.properties, `${TRANSITIONS.name} need the amplitudes of two states at once, which ${lack}`);
  }
  const { where } = experiment.properties;
  const plan = listing ?? (await locating(where, () => planReading(search, isSampled ? [] : ['observables'])));
  const readWords = listing ? undefined : locating(where, () => wordReader(request, plan));

  // Draws of their own make the results the same whether or not the run was resumed.
  return (states, converged, tally) =>
    withEstimator(plan, new Random(experiment.seed, 'properties'), (estimator) =>
      StateReader.open(hamiltonian, (reader) => {
        const sources = states.map((state) => {
          if (!('circuit' in state)) return listedSource(state, reader, request);
          const { energy, circuit } = state;
          const prepare = async () => (await estimator.engine.compile(circuit)).prepare(optimumOf(state));
          const source = exactSource({ energy, ...reader.readingsOf(preparedSource(estimator, prepare)) }, request);
          if (!readWords) return source;
          return { ...source, densities: () => reader.read(async () => readWords(await prepare(), estimator, tally)) };
        });
        return propertiesOf(request, sources, { hamiltonian, converged, warn, progress, threads });
      }),
    );
}

function listedSource(
  { energy, determinants }: ExcitedLevel,
  reader: StateReader,
  request: PropertyRequest,
): DensitySource {
  return exactSource({ energy, ...reader.densitiesOf(async () => determinants) }, request);
}

async function planAmplitudes(search: EstimatorPlan): Promise<EstimatorPlan | undefined> {
  if (search.backend.value.entry.listsDeterminants) return search;
  return unlessRefused(() => planReading(search, ['amplitudes']));
}

function wordReader({ particles, ofEachState }: PropertyRequest, plan: EstimatorPlan): WordReader {
  const { job, settings } = plan;
  const encoding = job.hamiltonian.electrons?.encoding as Encoding;
  const { orbitals: n, qubits } = encoding;
  const operators = new DensityOperators(encoding);
  const real = operators.oneParticle('real');
  const mayBeComplex = isNoisy(job.circuit, settings) || !isReal(job.circuit);
  const needsImaginary = mayBeComplex && ofEachState.some(({ name }) => name === 'occupations');
  const imaginary = needsImaginary ? operators.oneParticle('imaginary') : undefined;
  const two = particles === 2 ? operators.twoParticle() : undefined;
  const densitiesOf = (means: Float64Array): Densities => ({
    one: { real: new Matrix(n, n, real(means)), imaginary: new Matrix(n, n, imaginary?.(means)) },
    two: two?.(means) ?? new Float64Array(0),
  });

  const { sampling } = settings;
  if (!sampling)
    return async (state) => {
      if (state.standardError)
        job.warn('the properties are means over random trajectories, and their errors are not estimated');
      return { value: densitiesOf(await exactMeans(state, operators.words, qubits, job.progress)), resamples: [] };
    };
  const sampler = new WordSampler(operators.words, qubits, settings.plan.grouping);
  return async (state, { random }, tally) => {
    const { value, resamples } = tally.take(await sampler.sample(state, sampling, random, job.progress));
    return {
      value: densitiesOf(value),
      resamples: resamples.map((each) => ({ ...each, value: () => densitiesOf(each.value()) })),
    };
  };
}

async function exactMeans(
  state: State,
  words: readonly PauliWord[],
  qubits: number,
  progress?: ReportProgress,
): Promise<Float64Array> {
  const means = new Float64Array(words.length);
  for (const [index, word] of words.entries()) {
    means[index] = await required(state, 'expectation')({ qubits, terms: [{ coefficient: 1, word }] });
    progress?.({ stage: 'Density matrices', done: index, total: words.length });
    await yieldToEventLoop();
  }
  return means;
}

/** Whether each step is a real matrix, so that no shots need be spent on imaginary parts. */
function isReal({ operations }: Circuit): boolean {
  return lower(operations).every((step) => {
    if (step.kind === 'rotation') return hasOddYs(step.word);
    if (step.kind === 'unitary') return step.matrix.data.every((value, at) => at % 2 === 0 || value === 0);
    return (step.kind === 'diagonal' ? step.entries : step.amplitudes).every(([, im]) => im === 0);
  });
}
