export { realProduct } from '../operators/vectors';
export { combineRun, overlapRun, preconditionRun } from './algebra';
export { packRow, unpackRow } from './packing';
export { applyBand } from './product';
export { interleave, rotate, unrotate } from './rotations';
export { sweepPanel } from './sweep';
