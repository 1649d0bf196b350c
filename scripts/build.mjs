// Builds dist/: the WebAssembly kernels, then the bundled command, library and worker threads, then the code caches.
import { buildKernels } from './build-kernels.mjs';
import { bundle } from './bundle.mjs';
import { warmCodeCaches } from './warm-code-caches.mjs';

await buildKernels();
await bundle();
warmCodeCaches();
