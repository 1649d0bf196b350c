// The key `follow_orbitals`, which ties the points of a curve together.
import type { CheckedConfig } from '../schema/index.js';
import type { Sweep, SweepAxis } from './sweep.js';

const GEOMETRY = [['molecule', 'atoms'], ['molecule', 'xyz'], ['file'], ['frame']];

/** Whether a point takes its orbitals from the one before it. A case that the sweep does not move has none to follow. */
export function followsOrbitals(config: CheckedConfig, sweep: Sweep, isCase: boolean): boolean {
  const { follow_orbitals: follows, task = 'run', hamiltonian } = config.value;
  if (!follows) return false;
  const node = config.get('follow_orbitals');
  if (task !== 'run' && task !== 'exact')
    node.fail(`follow_orbitals works with the tasks run and exact, not with ${task}`);
  const movesAtoms = (axis: SweepAxis): boolean =>
    GEOMETRY.some((path) => sweep.reach(axis, ['hamiltonian', ...path]).length > 0);
  const moving = sweep.axes.findLast(movesAtoms);
  if (!moving && isCase) return false;
  if (!moving) return node.fail("follow_orbitals needs a sweep that moves a molecule's atoms");
  const last = sweep.axes[sweep.axes.length - 1];
  if (moving !== last)
    node.fail(`follow_orbitals goes along the last swept key, and ${last.key} moves no atoms; list ${moving.key} last`);
  // With every orbital active there is no choice to make.
  return Boolean(hamiltonian?.active || hamiltonian?.freeze_core || hamiltonian?.optimize_orbitals);
}
