// A fingerprint covers a config and its input files. Plug-ins are code, so stored results name theirs beside it.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { requireFrom } from '../../runtime.js';
import { digestOf } from '../../text/digest.js';
import { canonicalPath, ignoringFailure } from '../../text/file-system.js';
import { pluginPaths, shadowsBuiltIn } from '../plugins/plugins.js';

export interface PluginStamp {
  readonly name: string;
  /** Of the module and of the files that it imports by path, wherever they lie. */
  readonly digest: string;
}

/** A stored file that may name the plug-ins that it was made with. */
export interface Stamped {
  readonly plugins?: readonly PluginStamp[];
}

const stamps = new Map<string, PluginStamp>();

/** The plug-ins in use, or undefined for none. Each is read once, as it is loaded once. */
export function pluginStamps(): PluginStamp[] | undefined {
  const paths = pluginPaths();
  if (paths.length === 0) return undefined;
  return paths.map((path) => {
    const stamp = stamps.get(path) ?? { name: basename(path), digest: moduleDigest(path) };
    stamps.set(path, stamp);
    return stamp;
  });
}

/**
 * Why a stored file would not be made the same way today, in words that follow "made": a plug-in that it names is no
 * longer the same, or one that it does not name has taken a built-in name.
 */
export function changedPlugin(stored: Stamped | undefined): string | undefined {
  if (!stored) return undefined;
  const [earlier, current] = [stored.plugins ?? [], pluginStamps() ?? []];
  const isIn = (list: readonly PluginStamp[], { digest }: PluginStamp): boolean =>
    list.some((stamp) => stamp.digest === digest);
  const lost = earlier.find((stamp) => !isIn(current, stamp));
  if (lost) return `with the plug-in ${lost.name}, which has changed or is not loaded`;
  const paths = pluginPaths();
  const added = current.find((stamp, i) => shadowsBuiltIn(paths[i]) && !isIn(earlier, stamp));
  return added && `without the plug-in ${added.name}, which shadows a built-in name`;
}

/** A path, or a `#name` of the package's own, after `from`, `import` or `require`. */
const LOCAL_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])((?:\.\.?(?=[/'"`])|\/|#)[^\n]*?)\1/g;

export function moduleDigest(path: string): string {
  const files = new Set([canonicalPath(path)]);
  const digests: string[] = [];
  for (const file of files) {
    const bytes = readFileSync(file);
    digests.push(digestOf(bytes));
    for (const [, , specifier] of bytes.toString().matchAll(LOCAL_IMPORT)) {
      const imported = ignoringFailure(() => canonicalPath(requireFrom(file).resolve(specifier)));
      if (imported) files.add(imported);
    }
  }
  return digestOf(digests.join());
}
