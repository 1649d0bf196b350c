import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import {
  addressSpace,
  type CgroupLimits,
  cgroupLimits,
  THREAD_ADDRESS_BYTES,
  WASM_ADDRESS_BYTES,
} from './runtime/limits.js';

/** A file that ships with the package. Both src/ and the flat dist/ lie one level below its root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** `require` as the module at a path or URL would have it. Loading `node:module` takes a millisecond, so it waits for this. */
export const requireFrom = (module: string): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(module);

export const VERSION: string = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;

let knownLimits: CgroupLimits | undefined;

function limits(): CgroupLimits {
  knownLimits ??= cgroupLimits();
  return knownLimits;
}

/** The bytes that a job may plan to use: most of the machine's memory, or of its container's or batch job's. */
export function memoryBudget(): number {
  return 0.9 * Math.min(totalmem(), limits().bytes);
}

/** The cores that this process can keep busy, if so many processes share the machine and its CPU quota. */
export function availableCores(processes = 1): number {
  const shared = Math.min(limits().cores, (processes > 1 && cpus().length) || Number.POSITIVE_INFINITY);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(shared / processes)));
}

/** How many workers, each with a WebAssembly memory of its own, fit in the address space. V8 aborts if more start. */
export function addressableWorkers(): number {
  return Math.max(1, Math.floor(addressSpace().spare / (THREAD_ADDRESS_BYTES + WASM_ADDRESS_BYTES)));
}

/** How many workers the cores and the address space allow. */
export function availableWorkers(): number {
  return Math.min(availableCores(), addressableWorkers());
}

/** Waits until the bytes can be had, and gives the function that returns them. */
export type MemoryGate = (bytes: number) => Promise<() => void>;

let gate: MemoryGate | undefined;

/** Makes `withMemory` wait at a gate, in a thread that shares the machine with others of its kind. */
export function gateMemory(shared: MemoryGate): void {
  gate = shared;
}

/** Does work that takes about this much memory, once there is room for it. */
export async function withMemory<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
  const release = await gate?.(bytes);
  return work().finally(release);
}

const YIELD_INTERVAL_MS = 50;
let lastYield = performance.now();

/**
 * Lets signal handlers and timers run if they have waited a while. Long computations await it between stages, and end
 * there once `signal` is aborted.
 */
export async function yieldToEventLoop(signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  if (performance.now() - lastYield < YIELD_INTERVAL_MS) return;
  await new Promise(setImmediate);
  lastYield = performance.now();
}
