export { addChunks } from '../common/chunks';
export { fillBoysTable } from './boys';
export { contractPart } from './contract';
export { sumPotentials } from './gradient';
export { mixPairings } from './pairings';
export { expandPair } from './pairs';
export { fillRow } from './quartets';
export { transformBras, transformKets } from './transform';
