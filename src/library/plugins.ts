import { registerPlugin as addEntries, type Plugin } from '../workflows/plugins/plugins.js';
import { checkArgument, checkOptions, FUNCTION, type Rules, rule } from './arguments.js';

interface PluginOptions {
  /** Hears of each built-in entry that is shadowed. Default: a warning of the Node process. */
  readonly warn?: (message: string) => void;
}

const PLUGIN_RULES: Rules<PluginOptions> = {
  warn: FUNCTION,
};

const PLUGIN = rule(
  'an object or a function, such as the default export of its module',
  (value) => FUNCTION.accepts(value) || (typeof value === 'object' && !(value instanceof Promise)),
);
const NAME = rule('text', (value) => typeof value === 'string');

/**
 * Adds a plug-in's entries for the rest of the process. `name` is what messages call it. An entry with the name of a
 * built-in one takes its place, with a warning.
 *
 * @example
 * await addPlugin({
 *   groupings: [{ name: 'alone', summary: 'A group for each term', partition: ({ terms }) => terms.map((_, i) => [i]) }],
 * }, 'my groupings');
 * (await group({ hamiltonian: pauli('Z0 + Z1') }, { method: 'alone' })).groups.length; // 2
 */
export async function addPlugin(plugin: Plugin, name = 'unnamed', options: PluginOptions = {}): Promise<void> {
  checkArgument('the plug-in', PLUGIN, plugin);
  checkArgument('the name of a plug-in', NAME, name);
  return addEntries(plugin, name, checkOptions('addPlugin', options, PLUGIN_RULES));
}
