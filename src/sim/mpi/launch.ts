/** What an MPI launcher told this process. Reading it needs no MPI library. */
export interface Launch {
  readonly rank: number;
  readonly ranks: number;
  /** The ranks that share this machine's memory and cores. */
  readonly ranksOnNode: number;
}

/** Open MPI's mpirun, the mpiexec of MPICH and its relatives, or Slurm's srun. Undefined without a launcher. */
export function launchOf(env: NodeJS.ProcessEnv = process.env): Launch | undefined {
  const slurmShare = Math.ceil(Number(env.SLURM_STEP_NUM_TASKS) / Number(env.SLURM_STEP_NUM_NODES));
  const [rank, ranks, ranksOnNode] =
    [
      [env.OMPI_COMM_WORLD_RANK, env.OMPI_COMM_WORLD_SIZE, env.OMPI_COMM_WORLD_LOCAL_SIZE],
      [env.PMI_RANK, env.PMI_SIZE, env.MPI_LOCALNRANKS ?? env.PMI_LOCAL_SIZE ?? slurmShare],
      [env.SLURM_PROCID, env.SLURM_STEP_NUM_TASKS, slurmShare],
    ]
      .map((values) => values.map(Number))
      .find(([rank, ranks]) => rank < ranks) ?? [];
  return ranks ? { rank, ranks, ranksOnNode: ranksOnNode || 1 } : undefined;
}
