/** constant + sum of scale * parameter, in radians. Each name appears once, with a scale that is not zero. */
export interface Angle {
  readonly constant: number;
  readonly terms: readonly (readonly [name: string, scale: number])[];
}

export const fixedAngle = (constant: number): Angle => ({ constant, terms: [] });

export const namedAngle = (name: string, scale = 1): Angle => ({ constant: 0, terms: [[name, scale]] });

export const isFixed = ({ terms }: Angle): boolean => terms.length === 0;

export function isFiniteAngle({ constant, terms }: Angle): boolean {
  return Number.isFinite(constant) && terms.every(([, scale]) => Number.isFinite(scale));
}

export function scaleAngle({ constant, terms }: Angle, factor: number): Angle {
  return {
    constant: factor * constant,
    terms: factor === 0 ? [] : terms.map(([name, scale]) => [name, factor * scale]),
  };
}

export const addAngles = (...angles: readonly Angle[]): Angle => new AngleSum(angles).angle;

/** A running sum, to which adding costs only as much as the angle added. */
export class AngleSum {
  constant = 0;
  private readonly scales = new Map<string, number>();

  constructor(angles: readonly Angle[]) {
    for (const angle of angles) this.add(angle);
  }

  get isFixed(): boolean {
    return this.scales.size === 0;
  }

  get angle(): Angle {
    return { constant: this.constant, terms: [...this.scales] };
  }

  add({ constant, terms }: Angle): void {
    this.constant += constant;
    for (const [name, scale] of terms) {
      const sum = (this.scales.get(name) ?? 0) + scale;
      if (sum === 0) this.scales.delete(name);
      else this.scales.set(name, sum);
    }
  }
}

/** The linear map from a vector of parameters to a list of angles, and its transpose for gradients. */
export class AngleMap {
  private readonly constants: Float64Array;
  private readonly entries: { angle: number; parameter: number; scale: number }[] = [];

  constructor(
    angles: readonly Angle[],
    private readonly parameters: readonly string[],
  ) {
    const indices = new Map(parameters.map((name, index) => [name, index]));
    this.constants = new Float64Array(angles.length);
    for (const [angle, { constant, terms }] of angles.entries()) {
      this.constants[angle] = constant;
      for (const [name, scale] of terms) {
        const parameter = indices.get(name);
        if (parameter === undefined) throw new Error(`the circuit does not list its parameter "${name}"`);
        this.entries.push({ angle, parameter, scale });
      }
    }
  }

  angles(values: ArrayLike<number>): Float64Array {
    const angles = this.constants.slice();
    for (const { angle, parameter, scale } of this.entries) angles[angle] += scale * values[parameter];
    return angles;
  }

  /** The chain rule: from derivatives by angle to derivatives by parameter. */
  gradient(slopes: ArrayLike<number>): Float64Array {
    const gradient = new Float64Array(this.parameters.length);
    for (const { angle, parameter, scale } of this.entries) gradient[parameter] += scale * slopes[angle];
    return gradient;
  }
}
