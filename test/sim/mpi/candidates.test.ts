import { realpathSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { libraryCandidates } from '../../../src/sim/mpi/candidates.js';
import { scratch } from '../../cli/scratch.js';

test("the library beside the launcher comes before the system's, even through a link", () => {
  const { path, write } = scratch();
  for (const file of ['env/bin/mpirun', 'env/lib/libmpi.so.12', 'links/other']) write(file, '');
  symlinkSync(path('env/bin/mpirun'), path('links/mpirun'));
  const PATH = [path('absent'), path('links')].join(delimiter);
  const expected = [realpathSync(path('env/lib/libmpi.so.12')), 'libmpi.so.12'];
  expect(libraryCandidates({ PATH, PMI_RANK: '0' }).slice(0, 2)).toEqual(expected);
});

test("without a launcher, conda's library is the last resort, if it is of the right family", () => {
  const { dir, path, write } = scratch();
  const library = path(write('lib/libmpi.so.40', ''));
  expect(libraryCandidates({ CONDA_PREFIX: dir }).at(-1)).toBe(library);
  expect(libraryCandidates({ CONDA_PREFIX: dir, PMI_RANK: '0' })).not.toContain(library);
});
