/** What some work cost, or would have cost on hardware. */
export interface ResourceCounts {
  /** Calls for an energy, with or without its gradient. */
  readonly evaluations: number;
  /** Exact energies that hardware would have had to estimate, each from one circuit a group. */
  readonly energies: number;
  readonly circuits: number;
  readonly shots: number;
}

/** A result with the resources that it used. A count that is left out is zero. */
export interface Counted<Value> {
  readonly value: Value;
  readonly used: Partial<ResourceCounts>;
}

/** A running total of resources. */
export class ResourceTally {
  total: ResourceCounts = { evaluations: 0, energies: 0, circuits: 0, shots: 0 };

  add({ evaluations = 0, energies = 0, circuits = 0, shots = 0 }: Partial<ResourceCounts>): void {
    const { total } = this;
    this.total = {
      evaluations: total.evaluations + evaluations,
      energies: total.energies + energies,
      circuits: total.circuits + circuits,
      shots: total.shots + shots,
    };
  }

  /** Adds what a result used, and gives its value. */
  take<Value>({ value, used }: Counted<Value>): Value {
    this.add(used);
    return value;
  }

  /** A value that used all that has been added. */
  counted<Value>(value: Value): Counted<Value> {
    return { value, used: this.total };
  }
}

/** The circuits that hardware would have run. Null if some energies were exact and their groups are not known. */
export function hardwareCircuits({ circuits, energies }: ResourceCounts, groups?: number): number | null {
  if (energies === 0) return circuits;
  return groups === undefined ? null : circuits + energies * groups;
}
