// Five states with their oscillator strengths, from a geometry, beside PySCF's full CI: npm run bench -- spectrum [ATOMS]
import { collectFeedback } from '../src/feedback.js';
import { range } from '../src/linalg/vectors.js';
import { type ExactResult, exactLevels } from '../src/workflows/exact.js';
import { blankJournal } from '../src/workflows/folder/journal.js';
import { runVqe } from '../src/workflows/run/run.js';
import { agree, fastest, peer, ratio, table } from './harness.js';
import { experimentOf, hydrogenChain } from './problems.js';

const STATES = 5;
const wanted = process.argv.slice(2).find((word) => !word.startsWith('--'));
const row = table(
  'The spectrum of a hydrogen chain in STO-3G: CPU time in ms, one thread.',
  ...['Atoms', 'ritz exact', 'PySCF full CI', 'Ratio', 'UCCSD alone', 'UCCSD and qEOM', "qEOM's largest error, eV"],
);

for (const count of wanted ? [Number(wanted)] : [6, 8, 10]) {
  const atoms = hydrogenChain(count);
  const ground = { hamiltonian: { molecule: { atoms } }, exact: false };
  const spectrum = await experimentOf({ ...ground, states: STATES, excited: 'qeom', properties: ['transitions'] });
  const options = { ...collectFeedback(), threads: 1, openJournal: blankJournal };

  async function timed(work: () => Promise<Pick<ExactResult, 'states'>>) {
    let states: ExactResult['states'];
    const { cpu } = await fastest(async () => ({ states } = await work()), { atLeast: 1 });
    return { cpu, states: states ?? [] };
  }
  const exact = await timed(() => exactLevels(spectrum, options));
  const alone = await timed(async () => runVqe(await experimentOf(ground), options));
  const qeom = await timed(() => runVqe(spectrum, options));
  const theirs = peer<{ cpu: number; strengths: number[] }>('spectrum.py', { atoms, states: STATES });
  for (const [k, strength] of theirs?.strengths.entries() ?? [])
    agree(`oscillator strength ${k}`, Number(exact.states[k].oscillator_strength), strength, 1e-3);
  const errors = range(STATES).map((k) => Number(qeom.states[k].excitation_ev) - Number(exact.states[k].excitation_ev));
  row(
    count,
    exact.cpu,
    theirs?.cpu,
    ratio(theirs?.cpu, exact.cpu),
    alone.cpu,
    qeom.cpu,
    Math.max(...errors.map(Math.abs)),
  );
}
