export { addChunks } from '../common/chunks';
export { fillBoysTable } from './boys';
export { contractPart } from './contract';
export { sumPotentials } from './gradient';
export { expandPair } from './pairs';
export { fillRow } from './quartets';
export { fillSupermatrix } from './supermatrix';
export { transformBras, transformKets } from './transform';
