import { withValue } from './edit.js';
import { ConfigNode } from './node.js';

/** Versions 1 and 2 have the same keys, and differ in some defaults. */
const CONFIG_FORMAT_VERSION = 2;

/** The version that a config states, or else the latest. */
export function formatVersionOf(config: ConfigNode): number {
  return Number(config.child('format_version').value ?? CONFIG_FORMAT_VERSION);
}

export function withFormatVersion<Data>(config: ConfigNode<Data>, version: number): ConfigNode<Data> {
  return withValue(config, ['format_version'], ConfigNode.scalar(version, config.place)).as();
}
