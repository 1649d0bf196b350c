import type { Determinant } from './electronic-structure.js';
import type { ElectronCounts } from './molecule.js';

/** The names of the multiplicities, from 1 up. */
export const MULTIPLICITY_NAMES = ['singlet', 'doublet', 'triplet', 'quartet', 'quintet', 'sextet', 'septet', 'octet'];

export const electronCountsOf = ({ alpha, beta }: Determinant): ElectronCounts => ({
  alpha: alpha.length,
  beta: beta.length,
});

/** 2S + 1, for the lowest total spin S that these counts allow. */
export const multiplicityOf = ({ alpha, beta }: ElectronCounts): number => Math.abs(alpha - beta) + 1;
