import { Catalog } from '../../catalog.js';
import type { AnsatzFamily } from '../ansatz.js';

export const families = new Catalog<AnsatzFamily>('ansatz', []);
