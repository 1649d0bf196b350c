/** The classical methods that a result can be compared with, cheapest first. */
export const CLASSICAL_METHODS = ['mp2', 'cisd', 'ccsd', 'ccsd(t)'] as const;

export type ClassicalMethod = (typeof CLASSICAL_METHODS)[number];

/** The total energy by each method that was asked for. It is null where the method failed, and a warning says why. */
export type ClassicalEnergies = Readonly<Partial<Record<ClassicalMethod, number | null>>>;
