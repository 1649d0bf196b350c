export { multiplyPanels, packPanels } from './product';
export { addStrided, clear, copyStrided } from './strided';
