import { Catalog, type Named } from '../catalog.js';

export interface EnergyUnit extends Named {
  readonly perHartree: number;
}

/** CODATA 2018, and the thermochemical calorie of 4.184 J. */
export const ENERGY_UNITS = new Catalog<EnergyUnit>('unit', [
  { name: 'hartree', aliases: ['Ha', 'Eh'], summary: 'The atomic unit', perHartree: 1 },
  { name: 'mHa', aliases: ['millihartree', 'mEh'], summary: 'A thousandth of a hartree', perHartree: 1000 },
  { name: 'eV', summary: 'Electronvolts', perHartree: 27.211386245988 },
  { name: 'kcal/mol', summary: 'Kilocalories a mole', perHartree: 2625.4996394799 / 4.184 },
  { name: 'kJ/mol', summary: 'Kilojoules a mole', perHartree: 2625.4996394799 },
  { name: 'cm-1', aliases: ['cm^-1', '1/cm'], summary: 'Wavenumbers', perHartree: 219474.6313632 },
]);
