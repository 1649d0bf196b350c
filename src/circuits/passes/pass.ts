import type { Named, Options } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import type { Circuit } from '../circuit.js';
import type { Axes } from './axes.js';

export interface PassContext {
  /** For each wire, the Pauli matrices there that commute with everything that will be measured. */
  measuredAxes(): readonly Axes[];
  readonly warn: Warn;
}

/** A pure function from circuit to circuit. Angles may change, but only to others in the same parameters. */
export interface Pass<Settings extends Options = Options> extends Named {
  apply(circuit: Circuit, settings: Settings, context: PassContext): Circuit;
}
