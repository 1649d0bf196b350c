import { Catalog } from '../../catalog.js';
import type { AnsatzFamily } from '../ansatz.js';
import { adaptFamily } from './adapt.js';
import { compactFamily } from './compact.js';
import { hva } from './hva.js';
import { kupccgsd } from './kupccgsd.js';
import { hardwareEfficient, stronglyEntangling } from './layered.js';
import { lucj } from './lucj.js';
import { qaoa } from './qaoa.js';
import { tups } from './tups.js';
import { allSinglesDoubles, uccsd } from './uccsd.js';
import { qasmCircuit, writtenCircuit } from './written.js';

export const families = new Catalog<AnsatzFamily>('ansatz', [
  uccsd,
  allSinglesDoubles,
  kupccgsd,
  tups,
  lucj,
  adaptFamily,
  compactFamily,
  hardwareEfficient,
  stronglyEntangling,
  hva,
  qaoa,
  writtenCircuit,
  qasmCircuit,
]);
