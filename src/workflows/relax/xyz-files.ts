// The geometries that a relaxation leaves in its folder, in angstrom as XYZ files are.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type PathPoint, placedAt } from '../../chemistry/geometry/step.js';
import { type Atom, BOHRS_PER, chargeOf, labelOf, type Molecule } from '../../chemistry/molecule.js';
import { multiplicityOf } from '../../chemistry/spin.js';
import { InputError } from '../../errors.js';
import { formatFixed } from '../../text/format.js';
import { wasRead } from '../../text/read.js';
import { removeFile, writeAtomically } from '../../text/write.js';
import { peek, refuseReadOnly } from '../folder/ownership.js';

const XYZ_FILES = { relaxed: 'relaxed.xyz', trajectory: 'trajectory.xyz', downhill: 'downhill.xyz' } as const;

/** Ends the comment of each frame, and so tells ritz's own files. */
const SIGNATURE = 'program=ritz';

/** Refuses a folder in which these names are taken by the user's files, or by this command's input. */
export function checkXyzFiles(folder: string): void {
  for (const path of Object.values(XYZ_FILES).map((file) => join(folder, file))) {
    if (!existsSync(path)) continue;
    if (wasRead(path)) throw new InputError(`relax would write over its own input, ${path}; choose another --out`);
    const text = peek(path);
    if (text !== '' && !text?.split('\n', 2)[1]?.includes(SIGNATURE))
      throw new InputError(`${path} was not written by ritz; choose another --out, or move it`);
  }
  refuseReadOnly(folder, Object.values(XYZ_FILES));
}

export class XyzFiles {
  constructor(
    private readonly folder: string,
    private readonly molecule: Molecule,
  ) {}

  clear(): void {
    for (const file of Object.values(XYZ_FILES)) removeFile(join(this.folder, file));
  }

  /** Writes a frame for each geometry. The file is not synced, since the checkpoint can give it again. */
  writeTrajectory(path: readonly PathPoint[]): void {
    const frames = path.map((point, step) => this.frameOf(point, step));
    writeAtomically(join(this.folder, XYZ_FILES.trajectory), frames.join(''), { deferSync: true });
  }

  writeRelaxed(point: PathPoint, step: number): void {
    writeAtomically(join(this.folder, XYZ_FILES.relaxed), this.frameOf(point, step));
  }

  /** The way off a saddle point, if the result is one. */
  writeDownhill(atoms: readonly Atom[] | undefined): void {
    const path = join(this.folder, XYZ_FILES.downhill);
    if (atoms) writeAtomically(path, this.textOf(atoms));
    else removeFile(path);
  }

  /** A bare `energy=` would mean eV to ASE. */
  private frameOf({ positions, energy }: PathPoint, step: number): string {
    return this.textOf(
      placedAt(this.molecule.atoms, positions),
      `step=${step}`,
      `energy_hartree=${energy.toFixed(10)}`,
    );
  }

  /** The comment has what ritz needs to read the same molecule again. */
  private textOf(atoms: readonly Atom[], ...notes: string[]): string {
    const state = `charge=${chargeOf(this.molecule)} multiplicity=${multiplicityOf(this.molecule.electrons)}`;
    const lines = atoms.map((atom) => {
      const cells = atom.position.map((value) => formatFixed(value / BOHRS_PER.angstrom, 10).padStart(16));
      return `${labelOf(atom).padEnd(2)} ${cells.join(' ')}\n`;
    });
    return `${atoms.length}\n${[state, ...notes, SIGNATURE].join(' ')}\n${lines.join('')}`;
  }
}
