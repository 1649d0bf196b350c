import { Type } from '@sinclair/typebox';
import { MITIGATIONS } from '../../estimation/mitigation/methods.js';
import { choiceIn, section } from './parts.js';

const probability = (description?: string) => Type.Number({ minimum: 0, maximum: 1, description });

export function noiseKeys() {
  return {
    noise: section(
      {
        one_qubit: probability('After each one-qubit gate, its qubit becomes maximally mixed with this probability.'),
        two_qubit: probability('After each CNOT, its two qubits become maximally mixed with this probability.'),
        t1: Type.Number({ exclusiveMinimum: 0, description: 'The lifetime of 1, in seconds. Default: infinite.' }),
        t2: Type.Number({
          exclusiveMinimum: 0,
          description: 'The lifetime of coherences, in seconds. Default: twice t1, which is also the most.',
        }),
        one_qubit_time: Type.Number({ minimum: 0, description: 'The seconds that a one-qubit gate relaxes for.' }),
        two_qubit_time: Type.Number({ minimum: 0, description: 'The seconds that a CNOT relaxes for.' }),
        readout: Type.Union([probability(), Type.Array(probability(), { minItems: 2, maxItems: 2 })], {
          description: 'The probabilities that a shot reads 1 for 0 and 0 for 1, or one number for both.',
        }),
        device: Type.String({
          syntax: 'file',
          description:
            'An IBM calibration file, in place of the keys above. Its medians are used unless qubits is given.',
        }),
        qubits: Type.Array(Type.Integer({ minimum: 0 }), {
          minItems: 1,
          description: "The device's qubit for each wire. A CNOT then needs a coupler.",
        }),
      },
      { description: 'The errors of a device. They act on the circuit as the pass decompose writes it.' },
    ),
    mitigation: Type.Array(choiceIn(MITIGATIONS, {}), {
      description: 'The ways in which an energy is corrected for noise. Their order does not matter.',
    }),
  };
}
