import { dot, range, totalOf } from '../linalg/vectors.js';
import { placeShells } from './basis/shells.js';
import { positionMatrices } from './integrals/position.js';
import { Matrix } from './matrix.js';
import { nuclearCharge } from './molecule.js';
import type { OrbitalSpace } from './orbitals/space.js';

/** CODATA 2018. The atomic unit of a dipole is the elementary charge times a bohr. */
export const DEBYE_PER_ATOMIC_UNIT = 2.541746473;

/** One component of the dipole operator, in atomic units: constant + the sum of active_pq a+_p a_q. */
export interface DipoleComponent {
  /** Of the nuclei and the frozen electrons. */
  readonly constant: number;
  readonly active: Matrix;
}

/** The components along the x, y and z of the input, about its origin. */
export function dipoleOperator({ data, atoms }: OrbitalSpace): DipoleComponent[] {
  const { frame, basis, coefficients, window, orientation } = data;
  const orbitals = coefficients.pickRows([...window.core, ...window.active]);
  const inFrame = positionMatrices(placeShells(frame.atoms, basis)).map((matrix) => matrix.between(orbitals));
  const frozen = window.core.length;
  return range(3).map((axis) => {
    const position = (p: number, q: number): number =>
      inFrame.reduce(
        (sum, matrix, k) => sum + orientation.axes.get(k, axis) * matrix.get(p, q),
        p === q ? orientation.origin[axis] : 0,
      );
    const nuclear = dot(
      atoms.map(nuclearCharge),
      atoms.map((atom) => atom.position[axis]),
    );
    return {
      constant: nuclear - 2 * totalOf(range(frozen).map((p) => position(p, p))),
      active: Matrix.build(window.active.length, window.active.length, (p, q) => -position(frozen + p, frozen + q)),
    };
  });
}
