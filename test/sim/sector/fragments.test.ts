// Exact levels where the lowest determinants mislead: free electrons on clusters of sites that nothing joins.
import { expect, test } from 'vitest';
import { range } from '../../../src/linalg/vectors.js';
import { scratch } from '../../cli/scratch.js';

/** Every two sites are joined by `hopping`. One orbital has the energy `lowest`, and the others lie sites * hopping higher. */
type Cluster = readonly [sites: number, hopping: number, lowest: number];

function fcidumpOf(clusters: readonly Cluster[], alpha: number, beta: number): string {
  let orbitals = 0;
  const lines = clusters.flatMap(([sites, hopping, lowest]) => {
    const own = range(sites).map(() => ++orbitals);
    return own.flatMap((p, k) =>
      own.slice(0, k + 1).map((q) => `${p === q ? lowest + (sites - 1) * hopping : -hopping} ${p} ${q} 0 0`),
    );
  });
  return `&FCI NORB=${orbitals},NELEC=${alpha + beta},MS2=${alpha - beta},\n&END\n${lines.join('\n')}\n0 0 0 0 0\n`;
}

const sumsOf = (energies: readonly number[], count: number): number[] =>
  count === 0
    ? [0]
    : energies.flatMap((first, k) => sumsOf(energies.slice(k + 1), count - 1).map((sum) => first + sum));

function levelsOf(clusters: readonly Cluster[], alpha: number, beta: number): number[] {
  const energies = clusters.flatMap(([sites, hopping, lowest]) =>
    range(sites).map((k) => lowest + (k > 0 ? sites * hopping : 0)),
  );
  return sumsOf(energies, alpha)
    .flatMap((first) => sumsOf(energies, beta).map((second) => first + second))
    .sort((a, b) => a - b);
}

// biome-ignore format: a table
const CASES: [string, Cluster[], number, number, number, number][] = [
  ['a lone site draws the start', [[2, 1, -0.9999], [2, 1, -0.9999], [3, 1, -1.00001], [1, 0, -0.7]], 4, 3, 1, 1],
  ['the lowest level has the highest determinants', [[1, 0, -1], [3, 5, -0.9999], [3, 1, -0.7], [3, 1, -0.99]], 2, 2, 1, 1],
  ['a later block is far deeper than the first', [[1, 0, -1], [4, 5, -0.999], [3, 5, -1.01], [2, 1, -0.7]], 3, 2, 3, 1],
  ['the start is almost an eigenvector', [[1, 0, -2.999], [1, 0, -2.999], [4, 1, -3], [4, 1, -3]], 2, 2, 4, 1],
  ['another filling lies 2e-4 higher', [[1, 0, -0.9999], [2, 5, -1.0001], [1, 0, -0.7], [2, 1, -0.9999], [1, 0, -0.7], [3, 0.1, -1.01]], 2, 2, 1, 1],
  ['another filling lies 1e-5 higher', [[1, 0, -1.001], [3, 5, -1.00001], [1, 0, -1], [1, 0, -1.001], [2, 0.1, -0.9999]], 4, 3, 1, 1],
  ['all energies are tiny', [[3, 1, -1], [3, 0.5, -1.5], [4, 0.3, -0.4]], 2, 2, 4, 1e-12],
];

test.each(CASES)('the lowest levels are found where %s', (_, given, alpha, beta, states, unit) => {
  const { json, write } = scratch();
  write(
    'free.fcidump',
    fcidumpOf(
      given.map(([sites, hopping, lowest]) => [sites, hopping * unit, lowest * unit]),
      alpha,
      beta,
    ),
  );
  const { energies } = json('exact', { hamiltonian: { file: 'free.fcidump' }, states });
  const expected = levelsOf(given, alpha, beta).slice(0, states);
  expect(energies.map((energy) => energy / unit)).toEqual(expected.map((level) => expect.closeTo(level, 7)));
});
