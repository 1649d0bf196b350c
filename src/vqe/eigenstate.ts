// What every solver's eigenstates can tell, from the two things that each solver must give in its own way.
import { InputError } from '../errors.js';
import { type Encoding, type Hamiltonian, isSentence, type Operator } from '../hamiltonians/hamiltonian.js';
import { sharesOrbitals } from '../hamiltonians/spin.js';
import type { CiState } from '../sim/determinants/ci-vector.js';
import { counted } from '../text/format.js';
import type { Eigenstate } from './solver.js';

export interface StateSource {
  expectation(operator: Operator): Promise<number>;
  determinants(encoding: Encoding): Promise<CiState>;
}

export type Readings = Omit<Eigenstate, 'energy'>;

const loadDensities = () => import('../sim/determinants/densities.js');

/** Reads the states of one solution, one reading at a time since they share a backend's memory, and only while it is open. */
export class StateReader {
  private queue: Promise<unknown> = Promise.resolve();
  private isOpen = true;

  private constructor(private readonly hamiltonian: Hamiltonian) {}

  static async open<Result>(hamiltonian: Hamiltonian, work: (reader: StateReader) => Promise<Result>): Promise<Result> {
    const reader = new StateReader(hamiltonian);
    try {
      return await work(reader);
    } finally {
      reader.isOpen = false;
      await reader.queue;
    }
  }

  /** Does a reading once those before it have ended. */
  async read<Value>(reading: () => Promise<Value>): Promise<Value> {
    if (!this.isOpen) throw new Error("a solution's states can be measured only while its `use` runs");
    const value = this.queue.then(reading);
    this.queue = value.catch(() => {});
    return value;
  }

  /** Nothing is computed or kept until it is asked for. */
  readingsOf(source: StateSource): Readings {
    return {
      ...this.densitiesOf((encoding) => source.determinants(encoding)),
      expectation: (operator) => this.read(() => source.expectation(this.fitted(operator))),
    };
  }

  /** The readings that follow from amplitudes alone. */
  densitiesOf(list: StateSource['determinants']): Omit<Readings, 'expectation'> {
    let known: Promise<CiState> | undefined;
    const determinants = (): Promise<CiState> =>
      this.read(() => (known ??= list(this.encodingFor('amplitudes of determinants'))));
    const transitionDensity: Readings['transitionDensity'] = async (ket) => {
      const { orbitals } = this.sharedEncodingFor('density matrices');
      return (await loadDensities()).oneParticleDensity(await determinants(), await ket.determinants(), orbitals);
    };
    return {
      determinants,
      transitionDensity,
      oneParticleDensity: () => transitionDensity({ determinants }),
      twoParticleDensity: async () => {
        const { orbitals } = this.sharedEncodingFor('density matrices');
        return (await loadDensities()).twoParticleDensity(await determinants(), orbitals);
      },
      spinSquared: async () => {
        this.sharedEncodingFor('total spins');
        return (await import('../sim/determinants/spin.js')).spinSquared(await determinants());
      },
    };
  }

  private fitted(operator: Operator): Operator {
    const { qubits } = this.hamiltonian;
    if (operator.qubits === qubits) return operator;
    if (isSentence(operator) && operator.qubits < qubits) return { ...operator, qubits };
    throw new InputError(`an operator on ${counted(operator.qubits, 'qubit')} cannot act on a state of ${qubits}`);
  }

  private encodingFor(wanted: string): Encoding {
    const { electrons } = this.hamiltonian;
    if (!electrons) throw new InputError(`${wanted} need electrons of two spins, and this Hamiltonian names none`);
    return electrons.encoding;
  }

  private sharedEncodingFor(wanted: string): Encoding {
    const { electrons } = this.hamiltonian;
    if (electrons && !sharesOrbitals(electrons))
      throw new InputError(`${wanted} need orbitals that both spins share, and these integrals are unrestricted`);
    return this.encodingFor(wanted);
  }
}
