export { sweepJacobi } from './jacobi';
export { multiplyPanels, packPanels } from './product';
export { addStrided, clear, copyStrided } from './strided';
