import { unknownName } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { MAX_QUBITS } from '../../pauli/word.js';
import { commutationReport, listText, matrixReport, productReport } from '../../reports/commands/pauli.js';
import { commutation, multiply, pauliGroup, pauliMatrixOf } from '../../workflows/pauli.js';
import { countOption, defineCommand, JSON_OPTION } from '../command.js';
import { show, warn } from '../output.js';

const QUBITS_OPTION = countOption('qubits', 'The size of the register (default: the fewest that will do)', MAX_QUBITS);

export const command = defineCommand({
  options: (yargs) =>
    yargs
      // A sentence may begin with a minus sign.
      .parserConfiguration({ 'unknown-options-as-args': true, 'parse-positional-numbers': false })
      .positional('operation', { type: 'string', demandOption: true, describe: 'mul, commutes, matrix or list' })
      .positional('operands', {
        type: 'string',
        array: true,
        describe: 'Words or sentences, or for list the number of qubits',
      })
      .option('qubits', QUBITS_OPTION)
      .option('phases', { type: 'boolean', describe: 'With list: give each word with its four phases' })
      .option('json', JSON_OPTION)
      .example('$0 pauli mul XZ YI', 'The product, with its phase')
      .example('$0 pauli commutes "X0 X1 + Y0 Y1" "Z0 + Z1"', 'Whether they commute, or else their commutator')
      .example('$0 pauli matrix "0.5 XY - Z0"', 'The matrix, with qubit 0 the most significant bit')
      .example('$0 pauli list 20 | head', 'The Pauli group on 20 qubits, a word a line'),

  async run(args) {
    const operands = [...(args.operands ?? []), ...args._.slice(1).map(String)];
    const stray = operands.find((text) => /^--[a-z]/.test(text));
    if (stray) throw new InputError(unknownName('option', stray, ['--qubits', '--phases', '--json']));
    const doubtful = operands.find((text) => /^[-+]?i[IXYZ]+$/.test(text));
    if (doubtful) {
      const [phase, identity] = [doubtful.replace('i', '1j '), doubtful.toUpperCase()];
      throw new InputError(`the i of ${doubtful} may be a phase or the identity; write "${phase}" or ${identity}`);
    }
    const register = { qubits: args.qubits };
    const expect = (holds: boolean, usage: string): void => {
      if (!holds) throw new InputError(`expected ritz pauli ${usage}; quote a sentence that holds spaces`);
    };
    switch (args.operation.toLowerCase()) {
      case 'mul':
        expect(operands.length >= 2, 'mul A B [C...]');
        return show(args, multiply(operands, register, warn), productReport);
      case 'commutes':
        expect(operands.length === 2, 'commutes A B');
        return show(args, commutation(operands[0], operands[1], register, warn), commutationReport);
      case 'matrix':
        expect(operands.length === 1, 'matrix A');
        return show(args, pauliMatrixOf(operands[0], register, warn), matrixReport);
      case 'list': {
        const qubits = Number(operands[0] ?? args.qubits);
        if (operands.length > 1 || !Number.isInteger(qubits) || qubits < 1 || qubits > MAX_QUBITS) {
          throw new InputError(`expected ritz pauli list N, for a number of qubits from 1 to ${MAX_QUBITS}`);
        }
        // Waiting for each piece to be written keeps memory flat, and lets a closed pipe end the command.
        for (const piece of listText(qubits, pauliGroup(qubits, args.phases), args.json)) {
          await new Promise((written) => process.stdout.write(piece, () => setImmediate(written)));
        }
        return;
      }
      default:
        throw new InputError(unknownName('operation', args.operation, ['mul', 'commutes', 'matrix', 'list']));
    }
  },
});
