import { backends } from '../../sim/backends.js';
import { choiceIn } from './parts.js';

export function runKeys() {
  return {
    backend: choiceIn(
      backends,
      {},
      { default: 'auto', description: 'What runs the circuit. `auto` takes the cheapest exact simulator.' },
    ),
  };
}
