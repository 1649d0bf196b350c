import type { Finding } from '../../sim/conformance.js';
import { facts, paragraphs, table } from '../terminal.js';

const MAX_FAILURES_LISTED = 12;

export function conformanceReport({
  backend,
  conforms,
  findings,
}: {
  backend: string;
  conforms: boolean;
  findings: readonly Finding[];
}): string {
  const rows = [...new Set(findings.map(({ need }) => need))].map((need) => {
    const having = (outcome: Finding['outcome']): Finding[] =>
      findings.filter((each) => each.need === need && each.outcome === outcome);
    const counts = [having('passed'), having('failed'), having('refused')].map(({ length }) => String(length));
    return [need, ...counts, having('refused')[0]?.detail ?? ''];
  });
  const failures = findings.filter(({ outcome }) => outcome === 'failed').slice(0, MAX_FAILURES_LISTED);
  const verdict = conforms
    ? 'agrees with the reference on all that it accepts'
    : failures.length > 0
      ? 'does not conform'
      : 'accepted none of the jobs';
  return paragraphs(
    table(['Need', 'Passed', 'Failed', 'Refused', 'First refusal'], rows),
    facts(failures.map(({ need, circuit, detail }) => [`${need}, ${circuit}`, detail])),
    `The backend ${backend} ${verdict}.`,
  );
}
