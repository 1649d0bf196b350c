// Reads an IBM calibration file: the JSON of Qiskit's `backend.properties().to_dict()`.
import { InputError, messageOf } from '../../errors.js';
import type { Source } from '../../text/source.js';

/** Times are in seconds. A figure that the file lacks is undefined. */
export interface QubitCalibration {
  readonly t1?: number;
  readonly t2?: number;
  readonly oneForZero?: number;
  readonly zeroForOne?: number;
}

export interface GateCalibration {
  /** In lower case, such as sx or ecr. */
  readonly gate: string;
  readonly qubits: readonly number[];
  /** One minus the average gate fidelity. */
  readonly error?: number;
  readonly time?: number;
}

export interface Calibration {
  readonly name: string;
  readonly qubits: readonly QubitCalibration[];
  readonly gates: readonly GateCalibration[];
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, μs: 1e-6, ns: 1e-9, ps: 1e-12 };

const HOW_TO_SAVE = 'save one with json.dump(backend.properties().to_dict(), file, default=str)';

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});

export function readCalibration({ text }: Source, file: string): Calibration {
  function fail(problem: string): never {
    throw new InputError(problem, { file });
  }
  let document: Fields;
  try {
    // Python writes a figure that was not measured as NaN, which is no JSON.
    document = fieldsOf(JSON.parse(text.replace(/("value"\s*:\s*)NaN\b/g, '$1null')));
  } catch (error) {
    fail(
      `this is no IBM calibration file, since it is not JSON (${messageOf(error).replace(/\s+/g, ' ')}); ${HOW_TO_SAVE}`,
    );
  }
  const { backend_name: name, qubits, gates } = document;
  if (!Array.isArray(qubits) || !Array.isArray(gates) || qubits.length === 0)
    fail(`this is no IBM calibration file, which has the lists "qubits" and "gates"; ${HOW_TO_SAVE}`);

  const readGate = (entry: unknown, index: number): GateCalibration => {
    const { gate, qubits: on, parameters } = fieldsOf(entry);
    const isQubit = (qubit: number): boolean => Number.isInteger(qubit) && qubit >= 0 && qubit < qubits.length;
    if (typeof gate !== 'string' || !Array.isArray(on) || !on.every(isQubit))
      fail(`entry ${index} of "gates" needs a name in "gate", and "qubits" from 0 to ${qubits.length - 1}`);
    const figures = new Figures(parameters, (problem) => fail(`the gate ${gate} on [${on.join(', ')}]: ${problem}`));
    const [error, time] = [figures.probability('gate_error'), figures.seconds('gate_length')];
    return { gate: gate.toLowerCase(), qubits: on, error, time };
  };
  return {
    name: (typeof name === 'string' && name) || 'the device',
    qubits: qubits.map((list, qubit) => readQubit(new Figures(list, (problem) => fail(`qubit ${qubit}: ${problem}`)))),
    gates: gates.map(readGate),
  };
}

function readQubit(figures: Figures): QubitCalibration {
  const mean = figures.probability('readout_error');
  return {
    // A lifetime of zero is how a failed measurement of it is recorded.
    t1: figures.seconds('T1') || undefined,
    t2: figures.seconds('T2') || undefined,
    oneForZero: figures.probability('prob_meas1_prep0') ?? mean,
    zeroForOne: figures.probability('prob_meas0_prep1') ?? mean,
  };
}

/** A list of {name, unit, value}, as each qubit and each gate has. */
class Figures {
  private readonly entries: readonly Fields[];

  constructor(
    list: unknown,
    private readonly fail: (problem: string) => never,
  ) {
    this.entries = Array.isArray(list) ? list.map(fieldsOf) : fail('expected a list of {name, unit, value}');
    if (this.entries.some(({ name }) => typeof name !== 'string')) fail('each of its figures needs a "name"');
  }

  probability(name: string): number | undefined {
    const figure = this.find(name);
    if (figure?.unit) this.fail(`${name} is a probability, and has no unit "${figure.unit}"`);
    if (figure && figure.value > 1) this.fail(`${name} is a probability, from 0 to 1, not ${figure.value}`);
    return figure?.value;
  }

  seconds(name: string): number | undefined {
    const figure = this.find(name);
    if (!figure) return undefined;
    const unit = figure.unit.toLowerCase();
    if (figure.value > 0 && !Object.hasOwn(SECONDS, unit))
      this.fail(`the unit of ${name} must be s, ms, us, ns or ps, not "${figure.unit}"`);
    return figure.value && figure.value * SECONDS[unit];
  }

  private find(name: string): { value: number; unit: string } | undefined {
    const [entry, again] = this.entries.filter((each) => String(each.name).toLowerCase() === name.toLowerCase());
    if (again) this.fail(`${name} is given twice`);
    if (!entry || entry.value === null) return undefined;
    const { value, unit } = entry;
    if (typeof value !== 'number' || !Number.isFinite(value) || value < 0)
      this.fail(`${name} must be a number that is not negative, not ${JSON.stringify(value) ?? 'nothing'}`);
    return { value, unit: String(unit ?? '').trim() };
  }
}
