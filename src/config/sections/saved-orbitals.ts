// The orbitals in a stored result, as workflows/shared/active-orbitals.ts writes them.
import { Matrix } from '../../chemistry/matrix.js';
import type { SavedOrbitals } from '../../chemistry/orbitals/follow.js';
import { isLowdinOrbitals } from '../../chemistry/orbitals/lowdin.js';
import { InputError } from '../../errors.js';
import type { ConfigNode } from '../node.js';
import { readResult } from './result-file.js';

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (value instanceof Object ? (value as Fields) : {});

/** The orbitals of the result that `orbitals_from` names. */
export function readSavedOrbitals(node: ConfigNode): SavedOrbitals {
  const { path, result } = readResult(node);
  return (
    node.locate(() => savedOrbitalsOf(result, path)) ??
    node.fail(
      `${path} holds no orbitals; give a result that had optimize_orbitals, or a batch's point with an active space`,
    )
  );
}

/** Undefined if the result has none. `path` names it in messages. */
export function savedOrbitalsOf(result: Fields, path: string): SavedOrbitals | undefined {
  if (result.optimized_orbitals !== undefined) return optimizedOrbitalsOf(result, path);
  const [active, { electrons }] = [result.active_orbitals, fieldsOf(result.active_space)];
  if (!isLowdinOrbitals(active) || typeof electrons !== 'number') return undefined;
  return { active, electrons, ...moleculeOf(result), areMixed: result.orbital_type !== undefined };
}

function optimizedOrbitalsOf(result: Fields, path: string): SavedOrbitals {
  const { core, active, density, electrons } = fieldsOf(result.optimized_orbitals);
  const {
    solver,
    weights,
    converged,
    iterations,
    gradient_norm: gradientNorm,
    energy,
  } = fieldsOf(result.orbital_optimization);
  const isWhole =
    Array.isArray(core) &&
    isLowdinOrbitals(active) &&
    isLowdinOrbitals([...core, ...active]) &&
    isLowdinOrbitals(density) &&
    [density, density[0]].every(({ length }) => length === active.length) &&
    (solver === 'exact' || solver === 'vqe') &&
    Array.isArray(weights) &&
    [...weights, electrons, iterations, gradientNorm, energy].every(Number.isFinite);
  if (!isWhole)
    throw new InputError(`the optimised orbitals in ${path} are damaged; restore the file, or run it again`);
  const optimization = {
    solver,
    weights,
    converged: converged === true,
    iterations: Number(iterations),
    gradientNorm: Number(gradientNorm),
    energy: Number(energy),
    density: Matrix.fromRows(density, active.length),
    isSaved: true,
  } as const;
  const optimized = { core, optimization, hartreeFock: Number(result.hartree_fock) };
  return { active, electrons: Number(electrons), ...moleculeOf(result), areMixed: true, optimized };
}

function moleculeOf({
  point_group: group,
  orbital_positions: rows,
}: Fields): Pick<SavedOrbitals, 'pointGroup' | 'positions'> {
  return { pointGroup: String(group), positions: isLowdinOrbitals(rows) && rows[0].length === 3 ? rows : undefined };
}
