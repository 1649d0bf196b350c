export { pack, unpack } from './parts';
export { pauliAdd, pauliImage, pauliProduct } from './pauli';
export { sparseImage } from './sparse';
export { addScaled, clear, imaginaryProduct, realProduct, scale } from './vectors';
