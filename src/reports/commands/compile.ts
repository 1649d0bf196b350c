import { type CircuitCost, isDecomposed } from '../../circuits/cost.js';
import { counted, formatCount } from '../../text/format.js';
import { someOf } from '../../text/some-of.js';
import type { CompileResult, PassSummary } from '../../workflows/compile.js';
import { facts, paragraphs, table } from '../terminal.js';

export const passTitle = ({ stage, pass }: PassSummary): string => (stage === null ? pass : `${stage}: ${pass}`);

function costCells(cost: CircuitCost): string[] {
  const [gates, cnots, ...rest] = [cost.gates, cost.cnots, cost.multi_qubit, cost.depth].map(formatCount);
  return [gates, isDecomposed(cost) ? cnots : '-', ...rest];
}

function cnotsText(cnots: number | null): string {
  const passes = '--passes decompose,cancel-inverses';
  return cnots === null
    ? `not counted, since the circuit is not decomposed (${passes})`
    : `${formatCount(cnots)} once the circuit is decomposed (${passes})`;
}

const countsText = ({ counts }: CircuitCost): string =>
  Object.entries(counts)
    .map(([gate, count]) => `${formatCount(count)} ${gate}`)
    .join(', ') || 'no gates';

export function compileReport({
  qubits,
  parameters,
  unused_parameters: unused,
  before,
  after,
  passes,
  decomposed_cnots: cnots,
}: CompileResult): string {
  const rows = [['input', ...costCells(before)], ...passes.map((pass) => [passTitle(pass), ...costCells(pass.after)])];
  return paragraphs(
    `Circuit on ${counted(qubits, 'qubit')} with ${counted(Object.keys(parameters).length, 'parameter')}`,
    table(['After', 'Gates', 'CNOTs', 'Multi-qubit', 'Depth'], rows),
    facts([
      [passes.length > 0 ? 'Before' : 'Gates', countsText(before)],
      ['After', passes.length > 0 && countsText(after)],
      ['CNOTs', !isDecomposed(after) && cnotsText(cnots)],
      ['Unused', unused.length > 0 && someOf(unused)],
    ]),
  );
}

export function pipelineReport({ passes }: { passes: readonly PassSummary[] }): string {
  if (passes.length === 0) return 'No passes: name some with --passes, or under "passes" in the config.';
  const optionsText = ({ options }: PassSummary): string =>
    Object.entries(options)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
      .join(', ');
  return table(
    ['Step', 'Pass', 'Options'],
    passes.map((pass, i) => [String(i + 1), passTitle(pass), optionsText(pass)]),
  );
}
