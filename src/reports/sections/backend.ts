import type { BackendReport } from '../../estimation/estimator.js';
import { counted } from '../../text/format.js';

/** "sector (wasm-simd, 2 threads)", or "statevector (wasm-simd, 1 thread, float32: 5 digits hold)". */
export function backendText({ name, kernel, threads, ranks, dtype, digits = 0 }: BackendReport): string {
  const precision = dtype && `${dtype}: ${counted(digits, 'digit')} ${digits === 1 ? 'holds' : 'hold'}`;
  const parts = [kernel, ranks && counted(ranks, 'rank'), counted(threads, 'thread'), precision];
  return `${name} (${parts.filter(Boolean).join(', ')})`;
}
