// Why WebAssembly does not work on this machine, said so that its user can mend it.
import { messageOf, RunError } from '../errors.js';
import { once } from '../once.js';
import { addressSpace, THREAD_ADDRESS_BYTES, WASM_ADDRESS_BYTES } from '../runtime/limits.js';
import { formatBytes } from '../text/format.js';

/** The smallest module that needs SIMD: it declares the type of a function that takes a v128. */
const SIMD_PROBE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0);

const hasSimd = (): boolean => typeof WebAssembly !== 'undefined' && WebAssembly.validate(SIMD_PROBE);

/**
 * Whether work that can do without kernels should use them. Under `ulimit -v` it leaves the addresses to the
 * simulators, which cannot.
 */
export const hasSpareKernels = once((): boolean => hasSimd() && !Number.isFinite(addressSpace().limit));

const WITHOUT_KERNELS = 'for a small job, use --set backend=reference --set exact=false';

/** The error for a module that did not compile. */
export function compileFailure(path: string, error: unknown): RunError {
  if (hasSimd()) return new RunError(`cannot load ${path}: ${messageOf(error)}; install ritz again`);
  return new RunError(
    'the simulators need WebAssembly SIMD, which Node does not offer on this processor (x86 needs SSE4.1); ' +
      `give a virtual machine its host's CPU type, or, ${WITHOUT_KERNELS}`,
  );
}

/** The error for a memory that could not be made. */
export function memoryFailure(error: unknown): RunError {
  if (typeof WebAssembly === 'undefined') {
    return new RunError(
      `the simulators need WebAssembly, which is turned off; run Node without --jitless, or, ${WITHOUT_KERNELS}`,
    );
  }
  const { limit } = addressSpace();
  const need = `WebAssembly reserves ${formatBytes(WASM_ADDRESS_BYTES)} of addresses for each memory, though it uses only what the job needs`;
  if (!Number.isFinite(limit)) return new RunError(`${need}, and the system refused them (${messageOf(error)})`);
  return new RunError(
    `${need}, and "ulimit -v" allows ${formatBytes(limit)} in all; lift it with "ulimit -v unlimited", ` +
      'or set NODE_OPTIONS=--disable-wasm-trap-handler to reserve less',
  );
}

/** The most threads that fit in the address space beside one more WebAssembly memory. */
export function addressableThreads(): number {
  return 1 + Math.floor((addressSpace().spare - WASM_ADDRESS_BYTES) / THREAD_ADDRESS_BYTES);
}

/** Refuses threads that `ulimit -v` leaves no room for, since starting them would abort the process. */
export function requireAddressSpace(threads: number): void {
  const { limit, spare } = addressSpace();
  if ((threads - 1) * THREAD_ADDRESS_BYTES <= spare) return;
  throw new RunError(
    `${threads} threads need more addresses than the ${formatBytes(limit)} that "ulimit -v" allows; lift it, or use --threads 1`,
  );
}
