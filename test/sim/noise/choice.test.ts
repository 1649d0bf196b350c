import { expect, test } from 'vitest';
import { choiceOf } from '../../../src/catalog.js';
import { channels, withoutChannels } from '../../../src/circuits/noise/channels.js';
import { collectFeedback } from '../../../src/feedback.js';
import { checkBackend } from '../../../src/sim/conformance.js';
import { statevectorBackend } from '../../../src/sim/statevector/backend.js';
import { trajectoriesBackend } from '../../../src/sim/trajectories/backend.js';
import { planEval } from '../../../src/workflows/eval/eval.js';
import { experimentOf } from '../../experiment.js';

async function plan(sites, more, options) {
  const { warn, warnings } = collectFeedback();
  const config = { hamiltonian: { model: { type: 'ising', sites } }, noise: { two_qubit: 0.05 }, ...more };
  const planned = await planEval(await experimentOf(config, warn), { warn, ...options });
  return { ...planned.plan.backend.value, warnings };
}

test('auto says when it gives up the exact backend', async () => {
  expect(await plan(4, {}, { gradient: true })).toMatchObject({ entry: { name: 'density' }, warnings: [] });
  expect((await plan(14, {}, { gradient: true })).warnings).toEqual([
    expect.stringMatching(/at 14 qubits .* that a gradient needs, so auto takes trajectories/),
  ]);
  expect((await plan(16, { shots: 10 })).warnings).toEqual([expect.stringMatching(/no room for a density matrix/)]);
  expect((await plan(16, { backend: 'trajectories' })).warnings).toEqual([]);
});

test('the forecast of trajectories counts one for each shot', async () => {
  const secondsOf = async (more) => (await plan(4, { backend: 'trajectories', ...more })).seconds;
  // The chain is measured in two groups.
  const counted = await secondsOf({ backend: { type: 'trajectories', count: 2e6 } });
  expect(await secondsOf({ shots: 1e6 })).toBeCloseTo(counted, 9);
  expect((await secondsOf({ precision: 1e-4 })) / (await secondsOf({ precision: 1e-3 }))).toBeCloseTo(100, -1);
});

/** What the conformance check finds of a backend that takes only circuits with channels. */
async function channelFindings(backend) {
  const assess = ({ needs }) => (needs.has('channels') ? { seconds: 0 } : { refusal: 'there is no noise' });
  const findings = await checkBackend(choiceOf({ ...backend, assess, appliesChannels: true }));
  return findings.filter(({ outcome }) => outcome !== 'refused');
}

test('the conformance check catches a backend that drops a channel, even by its shots', async () => {
  async function open(job, options) {
    const engine = await statevectorBackend.open({ ...job, circuit: withoutChannels(job.circuit) }, options);
    return { compile: (circuit) => engine.compile(withoutChannels(circuit)), close: () => engine.close() };
  }
  const findings = await channelFindings({ ...statevectorBackend, open });
  const failed = findings.filter(({ need, detail }) => need === 'samples' && /should be/.test(detail));
  expect(failed.map(({ circuit }) => circuit)).toEqual(channels.names);
});

test('the shots of trajectories conform on every channel', async () => {
  const findings = await channelFindings({
    ...trajectoriesBackend,
    open: (job) => trajectoriesBackend.open(job, { count: 2 }),
  });
  expect(findings.map(({ outcome }) => outcome)).toEqual(Array(2 * channels.names.length).fill('passed'));
});
