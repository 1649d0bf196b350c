import { addScaled, dot } from '../../linalg/vectors.js';
import { type Shell, sizeOf } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { centredOn } from './centred-shells.js';
import { localMatrix } from './local.js';
import { SemilocalSamples, scaleColumns } from './semilocal.js';

/** The atoms' core potentials over the basis functions. The attraction of their `nuclearCharge` is no part of it. */
export function potentialMatrix(atoms: readonly Atom[], shells: readonly Shell[]): Matrix {
  const size = sizeOf(shells);
  const { data } = new Matrix(size, size);
  for (const { potential, position } of atoms) {
    if (!potential) continue;
    const centred = centredOn(position, shells);
    addScaled(data, 1, localMatrix(potential.local, centred).data);
    const samples = new SemilocalSamples(potential.semilocal, centred);
    const projections = samples.project(centred);
    for (let i = 0; i < size; i++) {
      const weighted = scaleColumns(projections.pickRows([i]), samples.weights).data;
      for (let j = 0; j <= i; j++) {
        data[i * size + j] += dot(weighted, projections.row(j));
        data[j * size + i] = data[i * size + j];
      }
    }
  }
  return new Matrix(size, size, data);
}
