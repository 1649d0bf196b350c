export { realProduct } from '../operators/vectors';
export { applyBand } from './product';
export { interleave, rotate, unrotate } from './rotations';
