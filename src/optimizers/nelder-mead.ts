import { type Iterate, moved, type Objective, type Optimizer, positiveOption, type Vector } from './optimizer.js';

interface Vertex {
  readonly point: Vector;
  readonly value: number;
}

const EDGE_RADIANS = 0.3;

/** The simplex method, with coefficients that suit the dimension (Gao and Han, 2012). */
export const nelderMead: Optimizer<{ initial_step?: number }, readonly Vertex[]> = {
  name: 'nelder-mead',
  summary: 'A moving simplex; needs no gradient, and suits few parameters',
  options: {
    initial_step: positiveOption(
      "The edge of the first simplex. Default: what turns each parameter's gates by 0.3 radians.",
    ),
  },
  uses: [],
  patience: 3,

  async start(point, { objective, settings }) {
    const corners = point.map((x, i) =>
      point.with(i, x + (settings.initial_step ?? EDGE_RADIANS * (objective.units?.[i] ?? 1))),
    );
    return iterateOf(await evaluateVertices([point, ...corners], objective));
  },

  async step({ memory: simplex }, { objective }) {
    const kept = simplex.slice(0, -1);
    const [best, worst] = [simplex[0], simplex[kept.length]];
    const size = Math.max(2, kept.length);
    const centre = best.point.map((_, i) => kept.reduce((sum, { point }) => sum + point[i], 0) / kept.length);
    const away = moved(centre, -1, worst.point);
    const reach = async (distance: number): Promise<Vertex> =>
      (await evaluateVertices([moved(centre, distance, away)], objective))[0];

    const reflected = await reach(1);
    if (reflected.value < best.value) {
      const expanded = await reach(1 + 2 / size);
      return iterateOf([...kept, expanded.value < reflected.value ? expanded : reflected]);
    }
    if (reflected.value < kept[kept.length - 1].value) return iterateOf([...kept, reflected]);
    const contracted = await reach((reflected.value < worst.value ? 1 : -1) * (0.75 - 0.5 / size));
    if (contracted.value < Math.min(reflected.value, worst.value)) return iterateOf([...kept, contracted]);

    const shrunk = simplex.slice(1).map(({ point }) => moved(best.point, 1 - 1 / size, moved(point, -1, best.point)));
    // Under noise the best vertex is measured again, or one lucky value would hold the simplex for ever.
    return iterateOf(
      objective.noisy
        ? await evaluateVertices([best.point, ...shrunk], objective)
        : [best, ...(await evaluateVertices(shrunk, objective))],
    );
  },
};

async function evaluateVertices(points: readonly Vector[], objective: Objective): Promise<Vertex[]> {
  const vertices: Vertex[] = [];
  for (const point of points) vertices.push({ point, value: await objective.value(point) });
  return vertices;
}

function iterateOf(vertices: readonly Vertex[]): Iterate<readonly Vertex[]> {
  const simplex = vertices.toSorted((a, b) => a.value - b.value);
  return { ...simplex[0], spread: simplex[simplex.length - 1].value - simplex[0].value, memory: simplex };
}
