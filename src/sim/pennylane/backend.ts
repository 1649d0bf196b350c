import { untimed } from '../assessment.js';
import type { Backend } from '../backend.js';
import type { PennyLaneSettings } from './engine.js';

export const pennylaneBackend: Backend<PennyLaneSettings> = {
  name: 'pennylane',
  summary: 'Any PennyLane device, through the Python that RITZ_PYTHON names',
  options: {
    device: { type: 'string', default: 'lightning.qubit', description: "The device's name, such as lightning.gpu." },
    options: { type: 'object', description: 'Keyword arguments of the device, such as batch_obs.' },
    fallback: { type: 'string', description: 'A device to take, with a warning, if the first cannot start.' },
  },
  assess({ needs }, { options = {} }) {
    // A device with shots of its own would give noisy numbers that pass for exact ones.
    if ('shots' in options) return { refusal: "shots are not an option of the device; use the config's own shots key" };
    if (needs.has('overlaps')) return { refusal: 'a device keeps no states, which excited states and qng need' };
    if (needs.has('samples') && needs.has('observables'))
      return { refusal: 'a device that takes shots gives no exact values' };
    return untimed();
  },
  open: async (job, settings) => (await import('./engine.js')).openDevice(job, settings),
};
