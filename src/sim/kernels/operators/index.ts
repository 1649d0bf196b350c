export { addScaled, clear, copy, imaginaryProduct, realProduct } from './vectors';
