import { type Circuit, circuitOf, type Operation } from '../../circuits/circuit.js';
import { InputError } from '../../errors.js';
import { isSentence, type Operator, operatorOf } from '../../hamiltonians/hamiltonian.js';
import { multiplySentences } from '../../pauli/sentence.js';
import type { Engine, Job, Program, State } from '../backend.js';
import { Python, packed, unpacked } from './python.js';
import { translateCircuit, translateOperator } from './translate.js';

export type PennyLaneSettings = {
  readonly device: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly fallback?: string;
};

/** A variance needs the square of the sentence, which past this many terms costs far more than the energy. */
const MAX_SQUARED_TERMS = 100;

export async function openDevice(job: Job, { device, options = {}, fallback }: PennyLaneSettings): Promise<Engine> {
  const python = Python.shared();
  const open = async (name: string, kwargs: object): Promise<Engine> =>
    new DeviceEngine(
      python,
      await python.call<number>('open', { name, qubits: job.circuit.qubits, options: kwargs }),
      name,
      job,
    );
  try {
    return await open(device, options);
  } catch (error) {
    if (fallback === undefined || !(error instanceof InputError)) throw error;
    const engine = await open(fallback, {});
    job.warn(`running on the fallback device ${fallback}, since ${error.problem}`);
    return engine;
  }
}

/** Circuits and operators cross to Python once and get a number there. After that only angles cross. */
class DeviceEngine implements Engine {
  readonly threads = 1;
  private readonly operators = new WeakMap<Operator, Promise<number>>();

  constructor(
    private readonly python: Python,
    private readonly device: number,
    readonly kernel: string,
    private readonly job: Job,
  ) {}

  async compile(circuit: Circuit): Promise<Program> {
    const { gates, map } = translateCircuit(circuit);
    const id = await this.call<number>('add_circuit', { gates });
    const at = (parameters: Float64Array): object => ({ circuit: id, angles: packed(map.angles(parameters)) });
    return {
      energy: (parameters, cost) => this.expectation(at(parameters), cost?.operator),
      gradient: async (parameters, cost) => {
        const numbers = unpacked(
          await this.call('gradient', { ...at(parameters), operator: await this.idOf(cost?.operator) }),
        );
        return { value: numbers[0], gradient: map.gradient(numbers.subarray(1)) };
      },
      prepare: async (parameters) => this.state(at(parameters)),
    };
  }

  /** A process that has died has nothing left to free. */
  async close(): Promise<void> {
    await this.call('close', {}).catch(() => {});
  }

  /** A device holds no state between calls, so each reading runs the circuit again. */
  private state(run: object): State {
    const reading = (wires: readonly number[], basis: readonly Operation[] = []): object => ({
      ...run,
      wires,
      basis: translateCircuit(circuitOf(this.job.circuit.qubits, basis)).gates,
    });
    const amplitudes = async (): Promise<Float64Array> => unpacked(await this.call('state', run));
    if (this.job.needs.has('samples')) {
      return {
        amplitudes,
        sample: async (shots, random, wires, basis) =>
          unpacked(await this.call('sample', { ...reading(wires, basis), shots, seed: random.integer(2 ** 31) })),
      };
    }
    return {
      amplitudes,
      expectation: (operator) => this.expectation(run, operator),
      probabilities: async (wires, basis) => unpacked(await this.call('probabilities', reading(wires, basis))),
      variance: async (operator = operatorOf(this.job.hamiltonian)) => {
        if (!isSentence(operator))
          return unpacked(await this.call('matrix_variance', { ...run, operator: await this.idOf(operator) }))[0];
        if (operator.terms.length > MAX_SQUARED_TERMS) return null;
        const square = multiplySentences(operator, operator).sentence(operator.qubits);
        return Math.max(0, (await this.expectation(run, square)) - (await this.expectation(run, operator)) ** 2);
      },
    };
  }

  private async expectation(run: object, operator?: Operator): Promise<number> {
    return unpacked(await this.call('expectation', { ...run, operator: await this.idOf(operator) }))[0];
  }

  private idOf(operator = operatorOf(this.job.hamiltonian)): Promise<number> {
    const id = this.operators.get(operator) ?? this.call<number>('add_operator', translateOperator(operator));
    this.operators.set(operator, id);
    return id;
  }

  private call<Result = string>(method: string, params: object): Promise<Result> {
    return this.python.call(method, { device: this.device, ...params });
  }
}
