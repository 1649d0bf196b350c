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

export const addAngles = (...angles: readonly Angle[]): Angle => sumOfAngles(angles);

export function sumOfAngles(angles: readonly Angle[]): Angle {
  const scales = new Map<string, number>();
  for (const [name, scale] of angles.flatMap(({ terms }) => terms)) scales.set(name, (scales.get(name) ?? 0) + scale);
  const constant = angles.reduce((sum, angle) => sum + angle.constant, 0);
  return { constant, terms: [...scales].filter(([, scale]) => scale !== 0) };
}

/** The linear map from a vector of parameters to a list of angles, and its transpose for gradients. */
export class AngleMap {
  private readonly constants: Float64Array;
  private readonly entries: readonly { angle: number; parameter: number; scale: number }[];

  constructor(
    angles: readonly Angle[],
    private readonly parameters: readonly string[],
  ) {
    const indices = new Map(parameters.map((name, index) => [name, index]));
    this.constants = Float64Array.from(angles, ({ constant }) => constant);
    this.entries = angles.flatMap(({ terms }, angle) =>
      terms.map(([name, scale]) => {
        const parameter = indices.get(name);
        if (parameter === undefined) throw new Error(`the circuit does not list its parameter "${name}"`);
        return { angle, parameter, scale };
      }),
    );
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
