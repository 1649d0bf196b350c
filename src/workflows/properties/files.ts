// Properties as files for other programs: NumPy's arrays, and the natural orbitals in Molden's format.
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { writeNpy } from '../../hamiltonians/formats/matrices/npy.js';
import { type FileContent, writeOutputs } from '../../text/write.js';
import type { Experiment } from '../../vqe/experiment.js';
import { PROPERTIES, TRANSITIONS } from '../../vqe/properties/catalog.js';
import type { PropertyOptions } from './request.js';
import type { NumberArray, PropertyFields } from './result.js';

export interface PropertyFiles extends PropertyOptions {
  /** Comes after the result is stored and shown, so that a path that cannot be written loses nothing else. */
  write(result: PropertyFields & { readonly states?: readonly PropertyFields[] }): void;
}

/** `npy` is a folder, and `molden` a file. */
export function propertyFiles(
  { properties }: Experiment,
  { npy, molden }: { readonly npy?: string; readonly molden?: string },
): PropertyFiles {
  const isArray = ({ value }: { value: string }): boolean => PROPERTIES.find(value) !== TRANSITIONS;
  if (npy !== undefined && !properties.value.some(isArray))
    throw new InputError(`--npy saves the config's properties, and it lists none; add --set "properties=[rdm1, rdm2]"`);
  const files: FileContent[] = [];
  return {
    keepMolden: molden === undefined ? undefined : (text) => files.push([molden, text]),
    write({ states = [], ...lowest }) {
      if (npy !== undefined)
        files.push(...[lowest, ...states.slice(1)].flatMap((state, k) => arrayFiles(npy, state, k)));
      if (files.length > 0) writeOutputs(files);
    },
  };
}

/** Such as rdm1.npy for the lowest state, and rdm1-state2-error.npy for the standard errors of a higher one. */
function arrayFiles(folder: string, { properties, property_errors }: PropertyFields, state: number): FileContent[] {
  const ofState = state > 0 ? `-state${state}` : '';
  const filesOf = (arrays: object | undefined, ending: string): FileContent[] =>
    Object.entries(arrays ?? {}).map(([name, array]) => [join(folder, `${name}${ofState}${ending}.npy`), npyOf(array)]);
  return [...filesOf(properties, ''), ...filesOf(property_errors, '-error')];
}

const shapeOf = (array: NumberArray): number[] =>
  typeof array[0] === 'number' ? [array.length] : [array.length, ...shapeOf(array[0])];

function npyOf(array: NumberArray): Buffer {
  const shape = shapeOf(array);
  return writeNpy(shape, (array as readonly unknown[]).flat(shape.length) as number[]);
}
