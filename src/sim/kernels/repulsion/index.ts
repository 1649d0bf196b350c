export { fillBoysTable } from './boys';
export { contractPart, sumParts } from './contract';
export { sumPotentials } from './gradient';
export { expandPair } from './pairs';
export { fillRow } from './quartets';
export { fillSupermatrix } from './supermatrix';
export { transformBras, transformKets } from './transform';
