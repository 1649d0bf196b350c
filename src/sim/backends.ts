import { Catalog } from '../catalog.js';
import type { Backend } from './backend.js';

export const backends = new Catalog<Backend>('backend', []);
