// Builds dist/: the WebAssembly kernels, then the bundled command, library and worker threads.
import { buildKernels } from './build-kernels.mjs';
import { bundle } from './bundle.mjs';

await buildKernels();
await bundle();
