// Where the machine's MPI library may be.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const OPEN_MPI_NAMES = ['libmpi.so.40', 'libmpi.40.dylib'];
const MPICH_NAMES = ['libmpi.so.12', 'libmpich.so.12', 'libmpi_cray.so.12', 'libmpi.12.dylib'];
const PLAIN_NAMES = ['libmpi.so', 'libmpi.dylib'];

/** The folder in which the first launcher on the PATH is installed, with its bin/ and lib/. */
function launcherPrefix(path = ''): string | undefined {
  const launcher = path
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => [join(folder, 'mpirun'), join(folder, 'mpiexec')])
    .find(existsSync);
  return launcher && dirname(dirname(realpathSync(launcher)));
}

/**
 * The paths and names to try, best first. A library must match its launcher, so the one installed beside that comes
 * first: conda and Homebrew put theirs where the system's loader does not look. Last comes conda's, for `srun`.
 */
export function libraryCandidates(env: NodeJS.ProcessEnv = process.env): string[] {
  const { OMPI_COMM_WORLD_RANK: openMpi, PMI_RANK: mpich } = env;
  const names = [...(mpich && !openMpi ? [] : OPEN_MPI_NAMES), ...(openMpi ? [] : MPICH_NAMES), ...PLAIN_NAMES];
  const under = (prefix?: string): string[] =>
    prefix ? names.map((name) => join(prefix, 'lib', name)).filter(existsSync) : [];
  return [...new Set([...under(launcherPrefix(env.PATH)), ...names, ...under(env.CONDA_PREFIX)])];
}
