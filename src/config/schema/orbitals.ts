import { Type } from '@sinclair/typebox';
import { AVAS_THRESHOLD } from '../../chemistry/active-space.js';
import { section } from './parts.js';

/** The keys of the `hamiltonian` section that choose the orbitals. */
export function orbitalKeys() {
  return {
    active: activeSection(),
    freeze_core: Type.Union([Type.Boolean(), Type.Integer({ minimum: 0 })], {
      default: false,
      description: 'Keep the core orbitals, or this many of the lowest, filled and off the qubits.',
    }),
    optimize_orbitals: Type.Union([Type.Boolean(), optimizationSection()], {
      default: false,
      description: "Turn a molecule's orbitals to lower the energy: CASSCF, or under `run` orbital-optimised VQE.",
    }),
    orbitals_from: Type.String({
      minLength: 1,
      syntax: 'result',
      description:
        'A result or its folder, whose optimised orbitals are taken over, or whose active space is followed.',
    }),
  };
}

function activeSection() {
  const ranks = Type.Array(Type.Integer({ minimum: 0 }), { minItems: 1 });
  const byIrrep = (description: string) => Type.Record(Type.String(), Type.Integer({ minimum: 0 }), { description });
  return section(
    {
      electrons: Type.Integer({
        minimum: 1,
        description: 'The others are frozen in the lowest orbitals. Default: all.',
      }),
      orbitals: Type.Union([Type.Integer({ minimum: 1 }), ranks], {
        description: 'How many follow the frozen ones, or a list of them counted from 0 by energy. Default: all.',
      }),
      atomic_orbitals: Type.Union([Type.String({ minLength: 1 }), Type.Array(Type.String(), { minItems: 1 })], {
        description: 'Take the orbitals that are most like these, such as [Fe 3d, O 2p] or [0 C 2pz] (AVAS).',
      }),
      threshold: Type.Number({
        exclusiveMinimum: 0,
        maximum: 1,
        default: AVAS_THRESHOLD,
        description: 'The least weight in `atomic_orbitals` that makes an orbital active.',
      }),
      natural: Type.Boolean({
        default: false,
        description: "Count among MP2's natural orbitals, by falling occupation, and not among Hartree-Fock's.",
      }),
      occupied: byIrrep('How many of the highest filled orbitals of each irrep are active, as in {A1: 1, B2: 1}.'),
      virtual: byIrrep('How many of the lowest empty orbitals of each irrep are active.'),
    },
    { description: 'The electrons and orbitals of a molecule or an FCIDUMP that go onto qubits.' },
  );
}

function optimizationSection() {
  return section({
    weights: Type.Array(Type.Number({ minimum: 0 }), {
      minItems: 1,
      description: 'The weight of each of the `states` in the energy that is lowered. Default: equal ones.',
    }),
    tolerance: Type.Number({
      minimum: 1e-8,
      description: 'The norm of the orbital gradient at which to stop. Default: 1e-6 for CASSCF, and 1e-4 for VQE.',
    }),
    max_iterations: Type.Integer({ minimum: 0, description: 'The most rotations that are tried. Default: 100.' }),
  });
}
