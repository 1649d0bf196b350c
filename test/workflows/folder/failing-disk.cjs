// A disk on which one chosen call fails, or every call from that one on. It can be preloaded into a process of ritz,
// whose threads then count their calls together, in the log file.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const { resolve } = require('node:path');

/** `calls` names the kinds that count. Gives the function that mends the disk. */
function breakDisk({ folder, log, at, lasting, calls }) {
  const [real, realOpen] = [{ ...fs }, fs.promises.open];
  const paths = new Map();
  const cut = new Set();
  const logFile = real.openSync(log, 'a');
  const isWatched = (path) => path !== undefined && resolve(String(path)).startsWith(folder);
  const full = () => Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  function fails(call, path) {
    if (!calls.includes(call) || !isWatched(path)) return false;
    real.writeSync(logFile, call[0]);
    const count = real.fstatSync(logFile).size;
    return lasting ? count >= at : count === at;
  }
  const guarded =
    (call, pathOf) =>
    (...args) => {
      if (fails(call, pathOf(args[0]))) throw full();
      return real[`${call}Sync`](...args);
    };

  Object.assign(fs, {
    openSync(path, flags, ...rest) {
      if (/^w/.test(flags) && fails('open', path)) throw full();
      const descriptor = real.openSync(path, flags, ...rest);
      paths.set(descriptor, path);
      cut.delete(descriptor);
      return descriptor;
    },
    closeSync(descriptor) {
      paths.delete(descriptor);
      real.closeSync(descriptor);
    },
    // As a real disk does, it takes a part, and refuses the next call.
    writeSync(descriptor, bytes, ...rest) {
      if (cut.delete(descriptor)) throw full();
      if (!fails('write', paths.get(descriptor))) return real.writeSync(descriptor, bytes, ...rest);
      const [offset, length, position] = rest;
      cut.add(descriptor);
      return real.writeSync(descriptor, bytes, offset, length >> 1, position);
    },
    fsyncSync: guarded('fsync', (descriptor) => paths.get(descriptor)),
    renameSync: guarded('rename', (path) => path),
  });
  fs.promises.open = async (path, ...rest) => {
    const file = await realOpen(path, ...rest);
    return fails('fsync', path) ? { sync: () => Promise.reject(full()), close: () => file.close() } : file;
  };
  syncBuiltinESMExports();
  return () => {
    for (const call of ['open', 'close', 'write', 'fsync', 'rename']) fs[`${call}Sync`] = real[`${call}Sync`];
    fs.promises.open = realOpen;
    syncBuiltinESMExports();
    real.closeSync(logFile);
  };
}

if (process.env.FAILING_DISK) breakDisk(JSON.parse(process.env.FAILING_DISK));

module.exports = { breakDisk };
