import { section } from './parts.js';

export function lieKeys() {
  return { lie: section({}, { description: 'The generators of a dynamical Lie algebra.' }) };
}
