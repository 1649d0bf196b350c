import { type Static, type TSchema, Type } from '@sinclair/typebox';
import { families } from '../../circuits/ansatz/families.js';
import { INITIAL_STATES } from '../../circuits/initial-state.js';
import { gatesAndChannels } from '../../circuits/operation.js';
import { passes } from '../../circuits/passes/passes.js';
import { choiceIn, nameIn, section } from './parts.js';
import { START_RULES } from './syntax.js';

const label = Type.Union([Type.Number(), Type.String()]);
const angle = Type.Union([Type.Number(), Type.String()], { syntax: 'angle' });
const bit = Type.Integer({ minimum: 0, maximum: 1 });
const complex = Type.Union([Type.Number(), Type.Array(Type.Number(), { minItems: 2, maxItems: 2 })]);

const oneOrMore = <Item extends TSchema>(item: Item, description: string) =>
  Type.Union([Type.Array(item), item], { description });

const bits = (description: string) =>
  Type.Union([Type.Array(Type.Union([bit, Type.Boolean()])), Type.Integer(), Type.String()], { description });

function gateSchema() {
  return section(
    {
      gate: nameIn(gatesAndChannels, { description: 'Which gate or noise channel.' }),
      block: Type.String({ description: 'Which block, in place of a gate.' }),
      wires: oneOrMore(label, "Numbers or labels. The first is the most significant bit of the gate's matrix."),
      params: oneOrMore(angle, 'Angles in radians: numbers, names, or linear expressions such as 2*a + pi/4.'),
      word: Type.String({ description: 'PauliRot, SubspaceRot and PauliError: a letter for each wire.' }),
      parities: Type.Array(Type.Object({ wires: Type.Array(label), value: bit }, { additionalProperties: false }), {
        description: 'SubspaceRot: it acts where the bits of each list of wires add up to its value, modulo 2.',
      }),
      split: Type.Integer({ description: 'FermionicDoubleExcitation: how many of the wires form the first run.' }),
      bits: bits('BasisState: a bit for each wire.'),
      vector: Type.Array(complex, { description: 'StatePrep and DiagonalQubitUnitary: numbers, or pairs [re, im].' }),
      matrix: Type.Array(Type.Array(complex), { description: 'QubitUnitary and ControlledQubitUnitary: the rows.' }),
      kraus: Type.Array(Type.Array(Type.Array(complex)), { description: 'QubitChannel: its Kraus operators.' }),
      adjoint: Type.Boolean({ description: 'Apply the inverse.' }),
      controls: oneOrMore(label, 'Further wires that control the gate or block.'),
      control_values: bits('The value that each control wire must have. Default: all 1.'),
      repeat: Type.Integer({ minimum: 0, description: 'Apply it this many times.' }),
      own_params: Type.Boolean({ description: "Give each use of the block its own copy of the block's parameters." }),
    },
    { title: 'Gate' },
  );
}

export type GateData = Static<ReturnType<typeof gateSchema>>;

function blockSchema() {
  const list = Type.Array(gateSchema(), { description: "The block's gates." });
  const withArguments = section({
    wires: Type.Array(label, { description: 'Names for the wires that each use gives.' }),
    params: Type.Array(Type.String(), { description: 'Names for the angles that each use gives.' }),
    gates: list,
  });
  return Type.Union([list, withArguments]);
}

export type BlockData = Static<ReturnType<typeof blockSchema>>;

export function ansatzKeys() {
  const written = families.get('circuit').options;
  const shared = {
    initial_state: Type.Union([Type.String({ examples: INITIAL_STATES }), Type.Integer(), Type.Array(bit)], {
      description: `The state before the first gate: ${INITIAL_STATES.join(', ')}, or a bit for each qubit.`,
    }),
    gates: Type.Array(gateSchema(), written?.gates),
    blocks: Type.Record(Type.String(), blockSchema(), written?.blocks),
  };
  const passList = Type.Array(choiceIn(passes, {}));
  return {
    ansatz: choiceIn(families, shared, {
      description:
        'The circuit. Default: uccsd where the electrons are known, adapt for spinless fermions, else hardware-efficient.',
    }),
    parameters: Type.Union(
      [
        Type.Record(Type.String(), angle),
        Type.Array(Type.Unknown()),
        Type.String({ examples: [...START_RULES], syntax: 'result' }),
      ],
      {
        description: 'Starting values: a map by name, a list, zeros, random, mp2, or the path of a result.json.',
      },
    ),
    passes: Type.Union([passList, Type.Record(Type.String(), passList)], {
      description:
        'What to do to the circuit before it runs: a list of passes, or a map of named stages to such lists.',
    }),
  };
}
