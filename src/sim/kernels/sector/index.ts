export { realProduct } from '../operators/vectors';
export { combineRun, fillWithNoise, overlapRun, preconditionRun, summarise } from './algebra';
export { packRow, unpackRow } from './packing';
export { applyBand } from './product';
export { interleave, rotate, unrotate } from './rotations';
export { sweepPanel } from './sweep';
export { addOuterProduct, countEntries, listDiagonal, listLanes, listOwnRows, listSharedRows } from './tables';
