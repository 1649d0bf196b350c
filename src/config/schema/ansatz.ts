import { families } from '../../circuits/ansatz/families.js';
import { choiceIn } from './parts.js';

export function ansatzKeys() {
  return { ansatz: choiceIn(families, {}, { description: 'The circuit.' }) };
}
