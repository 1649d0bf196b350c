import { Catalog, type Named } from '../../catalog.js';
import { type ChoiceSpec, settleChoice } from '../../choice.js';
import { type Located, refuse } from '../../errors.js';

export const FITS = ['richardson', 'linear', 'exponential'] as const;

export type Fit = (typeof FITS)[number];

/** Zero-noise extrapolation. */
export interface Zne {
  /** Odd numbers, ascending from 1: how many times over the circuit runs its gates. */
  readonly scales: readonly number[];
  readonly fit: Fit;
}

/** Which methods are used. They always act in this order, however they were listed. */
export interface Mitigation {
  readonly readout: boolean;
  readonly postSelection: boolean;
  readonly zne?: Zne;
  readonly reference: boolean;
}

export const MAX_SCALE = 99;

export const MITIGATIONS = new Catalog<Named>('mitigation', [
  { name: 'readout', summary: 'Undoes readout errors, at the rates that two calibration circuits measure' },
  { name: 'post-selection', summary: 'Discards the shots that break a symmetry, such as the electron count' },
  {
    name: 'zne',
    summary: 'Zero-noise extrapolation, from circuits that are folded to multiply their noise',
    options: {
      scales: {
        type: 'array',
        items: { type: 'integer', minimum: 1, maximum: MAX_SCALE },
        minItems: 2,
        maxItems: 10,
        default: [1, 3, 5],
        description: 'How many times over each folded circuit runs the gates: 1, and other odd numbers.',
      },
      fit: { type: 'string', enum: FITS, default: 'richardson', description: 'The curve through their energies.' },
    },
  },
  { name: 'reference', summary: 'Subtracts the error of the same circuit at zero angles, whose energy is known' },
]);

/** The methods of a config's list, or undefined if it is empty. */
export function settleMitigation(specs: readonly ChoiceSpec[]): Mitigation | undefined {
  const chosen = new Map<string, { spec: ChoiceSpec; options: unknown }>();
  for (const spec of specs) {
    const { entry, options } = settleChoice(spec, MITIGATIONS);
    if (chosen.has(entry.name)) refuse(spec.name, `mitigation lists ${entry.name} twice; remove one`);
    chosen.set(entry.name, { spec, options });
  }
  const zne = chosen.get('zne');
  if (chosen.size === 0) return undefined;
  return {
    readout: chosen.has('readout'),
    postSelection: chosen.has('post-selection'),
    zne: zne && checkedZne(zne.options as Zne, zne.spec.options.get('scales') ?? zne.spec.name),
    reference: chosen.has('reference'),
  };
}

export function checkedZne({ scales, fit }: Zne, place: Pick<Located<unknown>, 'where'>): Zne {
  const even = scales.find((scale) => scale % 2 !== 1);
  if (even !== undefined)
    refuse(place, `each fold adds two runs of the circuit, so a scale is odd, and ${even} is not`);
  if (new Set(scales).size < scales.length) refuse(place, 'scales lists a number twice; remove one');
  if (!scales.includes(1) || scales.length < 2)
    refuse(place, 'scales must include 1, which is the circuit itself, and a larger one');
  return { scales: scales.toSorted((a, b) => a - b), fit };
}

/** The methods in a line. */
export function mitigationText({ readout, postSelection, zne, reference }: Mitigation): string {
  const extrapolation = zne && `zne (${zne.fit}, scales ${zne.scales.join(' ')})`;
  return [readout && 'readout', postSelection && 'post-selection', extrapolation, reference && 'reference']
    .filter(Boolean)
    .join(', ');
}
