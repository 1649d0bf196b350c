import type { BackendReport } from '../estimation/estimator.js';
import { counted } from '../text/format.js';

/** "sector (wasm-simd, 2 threads)". */
export function backendText({ name, kernel, threads, ranks }: BackendReport): string {
  return `${name} (${[kernel, ranks && counted(ranks, 'rank'), counted(threads, 'thread')].filter(Boolean).join(', ')})`;
}
