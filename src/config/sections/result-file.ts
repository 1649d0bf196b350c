import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../../text/read.js';
import type { ConfigNode } from '../node.js';

/** The result that a node names by its path or its folder's. It has no fields if the file is not JSON. */
export function readResult(node: ConfigNode): { path: string; result: Readonly<Record<string, unknown>> } {
  const isFolder = statSync(node.path, { throwIfNoEntry: false })?.isDirectory();
  const path = isFolder ? join(node.path, 'result.json') : node.path;
  const { text } = node.locate(() => readSource(path));
  try {
    return { path, result: JSON.parse(text) ?? {} };
  } catch {
    return { path, result: {} };
  }
}
