import { constantOf } from '../../pauli/sentence.js';
import { Random } from '../../random.js';
import { type Fragmentation, partsOf, type SchemeProblem } from '../scheme.js';
import { graphOf, measuredTerms } from '../terms.js';
import { overlappingGroups } from './pool.js';

export async function splitOverlapping(problem: SchemeProblem): Promise<Fragmentation> {
  const { hamiltonian, relation, seed, proxy } = problem;
  const sentence = hamiltonian.sentence();
  const all = measuredTerms(sentence);
  const terms = all.filter(({ coefficient }) => coefficient !== 0);
  const random = new Random(seed, 'grouping');
  const groups = await overlappingGroups({ ...problem, terms, graph: graphOf(terms, relation), random });
  return { relation, constant: constantOf(sentence), terms: all.length, parts: partsOf(groups, relation, proxy) };
}
