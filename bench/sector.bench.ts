// UCCSD in the electrons' sector: npm run bench -- sector [gradient|process|threads|steps|scale|h16] [--full]
// `scale` runs when it is named or with --full, and `h16`, which takes many minutes, only when it is named.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { uccsd } from '../src/circuits/ansatz/uccsd.js';
import type { Circuit } from '../src/circuits/circuit.js';
import { place } from '../src/circuits/gates/gate.js';
import { hartreeFockBits } from '../src/hamiltonians/encoding.js';
import { writeFcidump } from '../src/hamiltonians/formats/fcidump/writer.js';
import type { Electrons, Hamiltonian } from '../src/hamiltonians/hamiltonian.js';
import { dot } from '../src/linalg/vectors.js';
import { lbfgs } from '../src/optimizers/lbfgs.js';
import type { Objective } from '../src/optimizers/optimizer.js';
import { positionsOf } from '../src/pauli/bits.js';
import { parseSentence } from '../src/pauli/parse.js';
import { Random } from '../src/random.js';
import type { Program } from '../src/sim/backend.js';
import { sectorBackend } from '../src/sim/sector/backend.js';
import { agree, fastest, peer, ratio, ritz, type Timing, table, timeProcess } from './harness.js';
import { hamiltonianFor, hydrogenChain } from './problems.js';

/** In angstrom, all in STO-3G. */
const ATOMS: Record<string, string> = {
  LiH: 'Li 0 0 0; H 0 0 1.5949',
  H2O: 'O 0 0 0; H 0 0.75695 0.585882; H 0 -0.75695 0.585882',
  N2: 'N 0 0 0; N 0 0 1.0977',
  H10: hydrogenChain(10),
  H12: hydrogenChain(12),
  H14: hydrogenChain(14),
  H16: hydrogenChain(16),
  'H16, uneven': hydrogenChain(16, 'uneven'),
};

const full = process.argv.includes('--full');
const folder = mkdtempSync(join(tmpdir(), 'ritz-bench-'));
const configOf = (name: string) => ({ hamiltonian: { molecule: { atoms: ATOMS[name] } }, exact: false });

async function problemOf(name: string, symmetry = true) {
  const hamiltonian = await hamiltonianFor(configOf(name));
  const electrons = hamiltonian.electrons as Required<Electrons>;
  const preparation = positionsOf(hartreeFockBits(electrons)).map((qubit) => place('PauliX', [qubit]));
  const ansatz = uccsd.build({ hamiltonian, preparation, random: new Random(0), warn: console.warn }, { symmetry });
  // No angle is zero, since those would be skipped.
  const angles = ansatz.start.map((angle, at) => angle + 0.01 * Math.sin(at + 1));
  return { hamiltonian, electrons, ...ansatz, angles };
}

async function withProgram<Result>(
  { hamiltonian, circuit }: { hamiltonian: Hamiltonian; circuit: Circuit },
  threads: number,
  work: (program: Required<Program>) => Promise<Result>,
): Promise<Result> {
  const job = { hamiltonian, circuit, needs: new Set(['gradient'] as const), evaluations: 1, threads };
  const engine = await sectorBackend.open({ ...job, warn: console.warn }, {});
  const result = await work((await engine.compile(circuit)) as Required<Program>);
  await engine.close();
  return result;
}

function command(verb: string, name: string, threads: number, rounds = 3) {
  const config = join(folder, `${name}.json`);
  writeFileSync(config, JSON.stringify(configOf(name)));
  const options = verb === 'run' ? ['--out', join(folder, name), '--force', '--threads', `${threads}`] : [];
  const { wall, stdout } = timeProcess(ritz(verb, config, '--json', ...options), { rounds });
  return { wall, result: JSON.parse(stdout) };
}

type PeerSlope = { value: number; gradient: number[]; timing: Timing };

async function gradient(): Promise<void> {
  const title = 'UCCSD energy and gradient, CPU ms on one thread (Lightning is spared H, and measures only Z0 Z2)';
  const row = table(title, 'Molecule', 'Excitations', 'ritz', 'TenCirChem', 'ratio', 'Lightning', 'ratio');
  for (const name of ['H2O', 'N2', 'H10']) {
    const problem = await problemOf(name);
    const { circuit, angles, electrons } = problem;
    const operator = parseSentence('Z0 Z2', circuit);
    const [whole, oneTerm, { cpu }] = await withProgram(
      problem,
      1,
      async (program) =>
        [
          await program.gradient(angles),
          await program.gradient(angles, { operator }),
          await fastest(() => program.gradient(angles)),
        ] as const,
    );
    const applied = circuit.operations.flatMap(({ params }) => params[0]?.terms[0][0] ?? []);
    const request = { fcidump: writeFcidump(electrons), parameters: circuit.parameters, applied, angles: [...angles] };
    const theirs = Object.entries({ tencirchem: whole, lightning: oneTerm }).flatMap(([job, ours]) => {
      const reply = peer<PeerSlope>('sector.py', { job, ...request });
      if (reply) agree(`${name}, ${job}`, ours.value, reply.value);
      for (const [at, slope] of reply?.gradient.entries() ?? [])
        agree(circuit.parameters[at], ours.gradient[at], slope);
      return [reply?.timing.cpu, ratio(reply?.timing.cpu, cpu)];
    });
    row(name, angles.length, cpu, ...theirs);
  }
}

function wholeProcess(): void {
  const title = 'Geometry to converged UCCSD energy, whole process, wall ms';
  const row = table(
    title,
    'Molecule',
    'Threads',
    'ritz',
    'TenCirChem',
    'ratio',
    'of which its imports',
    'ritz less it, mHa',
  );
  for (const name of ['LiH', 'H2O', 'N2', 'H10']) {
    for (const threads of name === 'H10' ? [1, 2] : [1]) {
      const { wall, result } = command('run', name, threads);
      const request = { job: 'converge', atoms: ATOMS[name] };
      const reply = peer<{ energy: number; imports: number }>('sector.py', request, {
        threads,
        rounds: name === 'H10' ? 1 : 2,
      });
      // The two order their excitations differently, which moves the optimum a little.
      if (reply) agree(name, result.energy, reply.energy, 3e-4);
      row(
        name,
        threads,
        wall,
        reply?.wall,
        ratio(reply?.wall, wall),
        reply?.imports,
        reply && 1000 * (result.energy - reply.energy),
      );
    }
  }
}

async function threads(): Promise<void> {
  const row = table('UCCSD energy and gradient, wall ms', 'Molecule', 'One thread', 'Two', 'ratio');
  for (const name of ['N2', 'H10', 'H12']) {
    const problem = await problemOf(name);
    const timeOn = (count: number) =>
      withProgram(problem, count, async (program) => ({
        ...(await program.gradient(problem.angles)),
        ...(await fastest(() => program.gradient(problem.angles), { seconds: 2 })),
      }));
    const [one, two] = [await timeOn(1), await timeOn(2)];
    agree(name, one.value + dot(one.gradient, problem.angles), two.value + dot(two.gradient, problem.angles), 0);
    row(name, one.wall, two.wall, ratio(one.wall, two.wall));
  }
}

/** Until two steps in a row each gain less than 1e-8. */
async function evaluationsToConverge(program: Required<Program>, start: Float64Array, curvature?: Float64Array) {
  let evaluations = 0;
  const slope: Objective['slope'] = async (point) => {
    evaluations++;
    const { value, gradient } = await program.gradient(Float64Array.from(point));
    return { value, gradient: [...gradient] };
  };
  const objective = { slope, noisy: false, curvature: curvature && [...curvature] } as Objective;
  const context = { objective, settings: { memory: 40 }, random: new Random(0), iteration: 1, maxIterations: 1000 };
  let iterate = await lbfgs.start([...start], context);
  for (let calm = 0; calm < 2; ) {
    const next = await lbfgs.step(iterate, context);
    calm = iterate.value - next.value < 1e-8 ? calm + 1 : 0;
    iterate = next;
  }
  return evaluations;
}

async function steps(): Promise<void> {
  const columns = ['Excitations', 'allowed', 'L-BFGS from zero', 'from MP2', 'and preconditioned'];
  const row = table('Evaluations until UCCSD has converged', 'Molecule', ...columns);
  for (const name of ['LiH', 'H2O', 'N2', 'H10']) {
    const [all, allowed] = [await problemOf(name, false), await problemOf(name)];
    const { start, curvature } = allowed;
    const counts = await withProgram(allowed, 1, async (program) => [
      await evaluationsToConverge(program, new Float64Array(start.length)),
      await evaluationsToConverge(program, start),
      await evaluationsToConverge(program, start, curvature),
    ]);
    row(name, all.start.length, start.length, ...counts);
  }
}

async function scale(): Promise<void> {
  const row = table('Large chains', 'Work', 'Threads', 'Wall s', 'CPU s', 'Peak MiB', 'Energy');
  const { wall, result } = command('run', 'H12', 2, 1);
  row(
    `H12 from its geometry, converged in ${result.evaluations} evaluations`,
    2,
    wall / 1000,
    undefined,
    undefined,
    `${result.energy}`,
  );
  const problem = await problemOf('H14');
  for (const count of [1, 2]) {
    await withProgram(problem, count, async (program) => {
      const energy = await program.energy(problem.start);
      const { wall, cpu } = await fastest(() => program.gradient(problem.angles), { seconds: 0, atLeast: 1 });
      const work = `H14, one gradient of ${problem.angles.length} excitations`;
      row(
        work,
        count,
        wall / 1000,
        cpu / 1000,
        count === 1 ? process.resourceUsage().maxRSS / 1024 : undefined,
        `${energy}`,
      );
    });
  }
}

/** The peak is the whole process's, so the smaller chain goes first. */
async function h16(): Promise<void> {
  const title = 'UCCSD energy and gradient on 32 qubits, on one thread';
  const row = table(title, 'Molecule', 'Excitations', 'Wall s', 'CPU s', 'Peak MiB', 'Energy');
  for (const name of ['H16', 'H16, uneven']) {
    const problem = await problemOf(name);
    await withProgram(problem, 1, async (program) => {
      let energy = Number.NaN;
      const work = async () => {
        energy = (await program.gradient(problem.angles)).value;
      };
      const { wall, cpu } = await fastest(work, { seconds: 0, atLeast: 1 });
      row(name, problem.angles.length, wall / 1000, cpu / 1000, process.resourceUsage().maxRSS / 1024, `${energy}`);
    });
  }
}

const usual = { gradient, process: wholeProcess, threads, steps };
const named = Object.entries({ ...usual, scale, h16 }).filter(([name]) => process.argv.includes(name));
try {
  for (const [, part] of named.length > 0 ? named : Object.entries(full ? { ...usual, scale } : usual)) await part();
} finally {
  rmSync(folder, { recursive: true });
}
