import { Catalog, type Named } from '../../catalog.js';
import type { Experiment } from '../experiment.js';
import type { Property } from './property.js';

const ofOneParticle = () => import('./one-particle.js');
const ofForces = () => import('./forces.js');

export const FORCES: Property = {
  name: 'forces',
  summary: 'The force [x, y, z] on each atom in hartree per bohr: minus the derivative of the energy',
  needsGeometry: true,
  particles: 2,
  shape: ({ atoms }) => [atoms, 3],
  check: async (context) => (await ofForces()).checkForces(context),
  open: async (context) => (await ofForces()).forceFunction(context),
};

/** Those that each state has by itself. */
const OF_ONE_STATE: readonly Property[] = [
  {
    name: 'dipole',
    summary: 'The dipole moment [x, y, z] in debye, nuclei and frozen electrons included',
    needsGeometry: true,
    particles: 1,
    shape: () => [3],
    open: async ({ hamiltonian }) => (await ofOneParticle()).dipoleMoment(hamiltonian),
  },
  {
    name: 'occupations',
    summary: 'The occupations of the active natural orbitals, descending',
    needsGeometry: false,
    particles: 1,
    shape: ({ orbitals }) => [orbitals],
    open: async () => (await ofOneParticle()).naturalOccupations,
  },
  {
    name: 'rdm1',
    summary: 'The one-particle density matrix over the active orbitals, summed over spin',
    needsGeometry: false,
    particles: 1,
    shape: ({ orbitals }) => [orbitals, orbitals],
    open: () => (densities) => densities.one.real.data,
  },
  {
    name: 'rdm2',
    summary: "The two-particle density matrix, summed over spin, in PySCF's index order",
    needsGeometry: false,
    particles: 2,
    shape: ({ orbitals }) => [orbitals, orbitals, orbitals, orbitals],
    open: () => (densities) => densities.two,
  },
  FORCES,
];

export const TRANSITIONS = {
  name: 'transitions',
  summary: 'The oscillator strength from the lowest state to each of the others',
  needsGeometry: true,
};

export const PROPERTIES = new Catalog<Property | (Named & Pick<Property, 'needsGeometry'>)>('property', [
  ...OF_ONE_STATE,
  TRANSITIONS,
]);

export const isOfOneState = (entry: Named): entry is Property => entry !== TRANSITIONS;

export const listsForces = ({ properties }: Pick<Experiment, 'properties'>): boolean =>
  properties.value.some(({ value }) => PROPERTIES.find(value) === FORCES);
