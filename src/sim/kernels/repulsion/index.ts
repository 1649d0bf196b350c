export { fillBoysTable } from './boys';
export { contractPart, fillSupermatrix, sumParts } from './contract';
export { sumPotentials } from './gradient';
export { fillRow } from './quartets';
export { transformBras, transformKets } from './transform';
