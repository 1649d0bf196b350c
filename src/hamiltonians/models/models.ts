import { Catalog, type Named, type OptionSchema, type Options } from '../../catalog.js';
import type { ElectronCounts } from '../../chemistry/molecule.js';
import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { FermionLayout } from '../electronic.js';
import type { Hamiltonian } from '../hamiltonian.js';
import { hubbard } from './hubbard.js';
import { LATTICE_OPTIONS, type Lattice } from './lattice.js';
import { type Patterns, patternSentence } from './patterns.js';

/** A qubit on each site. */
interface SpinModel<Settings extends Options = Options> extends Named {
  readonly kind: 'spins';
  spins(lattice: Lattice, settings: Settings): PauliSentence;
}

/** An orbital on each site. */
interface FermionModel<Settings extends Options = Options> extends Named {
  readonly kind: 'fermions';
  fermions(lattice: Lattice, settings: Settings, counts: ElectronCounts, layout: FermionLayout): Hamiltonian;
}

export type Model = SpinModel | FermionModel;

const strength = (description: string, value: number): OptionSchema => ({
  type: 'number',
  description,
  default: value,
});

const couplingByAxis = (axes: string): OptionSchema => ({
  description: `The strength of each bond, or a list of one for each of ${axes}.`,
  default: 1,
  anyOf: [{ type: 'number' }, { type: 'array', items: { type: 'number' } }],
});

type Coupling = number | readonly number[];

function perAxis(coupling: Coupling, axes: number): readonly number[] {
  if (typeof coupling === 'number') return range(axes).map(() => coupling);
  if (coupling.length === axes) return coupling;
  throw new InputError(`this model's coupling is one number or a list of ${axes}, not of ${coupling.length}`);
}

const ising: SpinModel<{ coupling: number; field: number; longitudinal_field: number }> = {
  kind: 'spins',
  name: 'ising',
  summary: '-coupling sum ZZ - field sum X - longitudinal_field sum Z',
  options: {
    ...LATTICE_OPTIONS,
    coupling: strength('The strength of each bond.', 1),
    field: strength('The field on each site: along X for ising, else along Z.', 1),
    longitudinal_field: strength('The field along Z.', 0),
  },
  spins(lattice, { coupling, field, longitudinal_field }) {
    if (typeof coupling !== 'number')
      throw new InputError('the coupling of ising is one number; weigh bonds in `edges`');
    return patternSentence(lattice, { ZZ: -coupling, X: -field, Z: -longitudinal_field });
  },
};

const heisenberg: SpinModel<{ coupling: Coupling; anisotropy: number; field: number }> = {
  kind: 'spins',
  name: 'heisenberg',
  aliases: ['xxz', 'xyz'],
  summary: 'coupling sum (XX + YY + anisotropy ZZ) - field sum Z; coupling may be [Jx, Jy, Jz]',
  options: {
    ...LATTICE_OPTIONS,
    coupling: couplingByAxis('XX, YY and ZZ'),
    anisotropy: strength('A factor on ZZ, which gives the XXZ model.', 1),
    field: strength('The field along Z.', 0),
  },
  spins(lattice, { coupling, anisotropy, field }) {
    const [XX, YY, ZZ] = perAxis(coupling, 3);
    return patternSentence(lattice, { XX, YY, ZZ: anisotropy * ZZ, Z: -field });
  },
};

const xy: SpinModel<{ coupling: Coupling; field: number }> = {
  kind: 'spins',
  name: 'xy',
  summary: 'coupling sum (XX + YY) - field sum Z; coupling may be [Jx, Jy]',
  options: { ...LATTICE_OPTIONS, coupling: couplingByAxis('XX and YY'), field: strength('The field along Z.', 0) },
  spins(lattice, { coupling, field }) {
    const [XX, YY] = perAxis(coupling, 2);
    return patternSentence(lattice, { XX, YY, Z: -field });
  },
};

const fermiHubbard: FermionModel<{ hopping: number; coulomb: number }> = {
  kind: 'fermions',
  name: 'hubbard',
  summary: '-hopping sum (c+ c + h.c.) + coulomb sum n_up n_down; half filled unless `electrons` is given',
  options: {
    ...LATTICE_OPTIONS,
    hopping: strength('t, the amplitude to hop along a bond.', 1),
    coulomb: strength('U, the energy of two electrons on one site.', 4),
  },
  fermions: hubbard,
};

const maxcut: SpinModel = {
  kind: 'spins',
  name: 'maxcut',
  aliases: ['max-cut'],
  summary: 'sum (ZZ - 1) / 2, whose lowest energy is minus the weight of the largest cut',
  options: LATTICE_OPTIONS,
  spins: (lattice) => patternSentence(lattice, { II: -0.5, ZZ: 0.5 }),
};

const custom: SpinModel<{ terms: Patterns }> = {
  kind: 'spins',
  name: 'custom',
  summary: 'Any patterns of Pauli letters, each at every place of the lattice',
  options: {
    ...LATTICE_OPTIONS,
    terms: {
      type: 'object',
      additionalProperties: { type: 'number' },
      description: 'Coefficients by pattern, such as {ZXZ: -1, Z: 0.3}. Off a chain, a pattern has one letter or two.',
    },
  },
  spins: (lattice, { terms }) => patternSentence(lattice, terms),
};

export const models = new Catalog<Model>('model', [ising, heisenberg, xy, fermiHubbard, maxcut, custom]);
