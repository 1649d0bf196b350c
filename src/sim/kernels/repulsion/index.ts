export { fillBoysTable } from './boys';
export { contractPart, sumParts } from './contract';
export { sumPotentials } from './gradient';
export { fillRow } from './quartets';
export { transformBras, transformKets } from './transform';
