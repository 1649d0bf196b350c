// Loads dist/NAME.wasm, built from src/sim/kernels/NAME. Modules share a memory, so none may hold static data.
import { readFileSync } from 'node:fs';
import { packageFile } from '../runtime.js';
import { compileFailure } from './support.js';

/** Enough for another thread to find the same function over the same memory. */
export interface KernelOrigin {
  readonly memory: WebAssembly.Memory;
  readonly module: string;
  readonly name: string;
}

const compiled = new Map<string, WebAssembly.Module>();
const instances = new WeakMap<WebAssembly.Memory, Map<string, WebAssembly.Exports>>();
const origins = new WeakMap<object, KernelOrigin>();

function compile(module: string): WebAssembly.Module {
  const path = packageFile(`dist/${module}.wasm`);
  try {
    const code = compiled.get(module) ?? new WebAssembly.Module(readFileSync(path));
    compiled.set(module, code);
    return code;
  } catch (error) {
    throw compileFailure(path, error);
  }
}

/** The functions of a module, working on `memory`. */
export function exportsOf(module: string, memory: WebAssembly.Memory): WebAssembly.Exports {
  const loaded = instances.get(memory) ?? new Map<string, WebAssembly.Exports>();
  const known = loaded.get(module);
  if (known) return known;
  const { exports } = new WebAssembly.Instance(compile(module), { env: { memory } });
  for (const [name, kernel] of Object.entries(exports)) origins.set(kernel, { memory, module, name });
  instances.set(memory, loaded.set(module, exports));
  return exports;
}

export function originOf(kernel: object): KernelOrigin {
  const origin = origins.get(kernel);
  if (!origin) throw new Error('threads can run only the functions of a WebAssembly module');
  return origin;
}
