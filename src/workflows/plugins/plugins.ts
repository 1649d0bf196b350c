import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Catalog, type Named, unknownName } from '../../catalog.js';
import { AngleMap, namedAngle } from '../../circuits/angle.js';
import { families } from '../../circuits/ansatz/families.js';
import { circuitOf } from '../../circuits/circuit.js';
import { matrixOf, operationOf } from '../../circuits/operation.js';
import type { Pass } from '../../circuits/passes/pass.js';
import { passes } from '../../circuits/passes/passes.js';
import { reloadSchema } from '../../config/validation/validate.js';
import { InputError, messageOf, type Warn } from '../../errors.js';
import { GROUPING_METHODS, type GroupingMethod } from '../../grouping/methods.js';
import type { Optimizer } from '../../optimizers/optimizer.js';
import { optimizers } from '../../optimizers/optimizers.js';
import type { Backend } from '../../sim/backend.js';
import { backends } from '../../sim/backends.js';
import { type AnsatzPlugin, checkedAnsatz, checkedPass, withLabelledErrors } from './guards.js';

/** What a plug-in adds, through the interfaces that the built-in entries use. */
export interface Extensions {
  readonly ansatzes?: readonly AnsatzPlugin[];
  readonly backends?: readonly Backend[];
  readonly optimizers?: readonly Optimizer[];
  readonly passes?: readonly Pass[];
  readonly groupings?: readonly GroupingMethod[];
}

const TOOLKIT = { AngleMap, circuitOf, matrixOf, namedAngle, operationOf, InputError };

/** A module's default export. As a function it is handed its tools, and so need not find ritz on the disk. */
export type Plugin = Extensions | ((toolkit: typeof TOOLKIT) => Extensions | Promise<Extensions>);

/** What a plug-in may add to. */
interface ExtensionPoint {
  readonly catalog: Catalog<Named>;
  /** The type of each member that an entry must have. */
  readonly members: Readonly<Record<string, string>>;
  /** Names that are part of the config's syntax, and so cannot be shadowed. */
  readonly reserved?: readonly string[];
  /** Wraps an entry whose results need a check. */
  checked?(entry: Named): Named;
}

const EXTENSION_POINTS: Readonly<Record<keyof Extensions, ExtensionPoint>> = {
  ansatzes: {
    catalog: families,
    members: { build: 'function' },
    reserved: ['circuit', 'qasm'],
    checked: checkedAnsatz,
  },
  backends: { catalog: backends, members: { assess: 'function', open: 'function' }, reserved: ['auto', 'mpi'] },
  optimizers: {
    catalog: optimizers,
    members: { uses: 'array', patience: 'number', start: 'function', step: 'function' },
  },
  passes: { catalog: passes, members: { apply: 'function' }, checked: checkedPass },
  groupings: { catalog: GROUPING_METHODS, members: { partition: 'function' } },
};

/** The plug-in that added each entry. Any other entry is built in. */
const owners = new WeakMap<Named, string>();

const loaded = new Set<string>();

/** The absolute paths of the plug-ins in use, for workers and cluster jobs to load in turn. */
export function pluginPaths(): string[] {
  return [...loaded];
}

/** The plug-ins, by the names that they were added under, that have taken a built-in name. */
const shadowing = new Set<string>();

/** Whether the plug-in of one of `pluginPaths` has taken a built-in name, and so changes what a config means. */
export function shadowsBuiltIn(path: string): boolean {
  return [...shadowing].some((name) => resolve(name) === path);
}

/** Imports each module once, and adds what it exports. */
export async function loadPlugins(paths: readonly string[], warn: Warn = () => {}): Promise<void> {
  for (const path of paths) {
    if (loaded.has(resolve(path))) continue;
    if (!existsSync(path)) throw new InputError(`cannot load the plug-in ${path}: there is no such file`);
    const module = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
      throw new InputError(`cannot load the plug-in ${path}: ${messageOf(error)}`);
    });
    await registerPlugin(module.default ?? module, path, { warn });
    loaded.add(resolve(path));
  }
}

/** Adds a plug-in's entries for the rest of the process. `warn` is told of each built-in one that they shadow. */
export async function registerPlugin(
  plugin: Plugin,
  name: string,
  { warn = (message) => process.emitWarning(message) }: { readonly warn?: Warn } = {},
): Promise<void> {
  try {
    const extensions = Object.entries((typeof plugin === 'function' ? await plugin(TOOLKIT) : plugin) ?? {});
    const known = Object.keys(EXTENSION_POINTS);
    if (extensions.length === 0)
      throw new Error(`it adds nothing; its default export should hold ${known.join(' or ')}`);
    for (const [key, entries] of extensions) {
      if (!known.includes(key)) throw new Error(unknownName('export', key, known));
      if (!Array.isArray(entries)) throw new Error(`${key} must be a list`);
      const point = EXTENSION_POINTS[key as keyof Extensions];
      for (const [index, entry] of entries.entries()) {
        checkMembers(entry, point, `${key}[${index}]`);
        addEntry(entry, point, name, warn);
      }
    }
  } catch (error) {
    throw new InputError(`cannot load the plug-in ${name}: ${messageOf(error)}`);
  } finally {
    await reloadSchema();
  }
}

function checkMembers(entry: Record<string, unknown> | undefined, { members }: ExtensionPoint, subject: string): void {
  for (const [member, type] of Object.entries({ name: 'string', summary: 'string', ...members }))
    if ((Array.isArray(entry?.[member]) ? 'array' : typeof entry?.[member]) !== type)
      throw new Error(`${subject} needs "${member}", of type ${type}`);
}

function addEntry(entry: Named, { catalog, reserved, checked }: ExtensionPoint, plugin: string, warn: Warn): void {
  const label = `the ${catalog.kind} ${entry.name} of the plug-in ${plugin}`;
  const taken = [entry.name, ...(entry.aliases ?? [])].filter((name) => catalog.find(name));
  for (const name of taken) {
    const owner = owners.get(catalog.get(name));
    if (owner !== undefined)
      throw new Error(`the ${catalog.kind} name "${name}" is already taken by the plug-in ${owner}`);
    if (reserved?.includes(name.toLowerCase())) throw new Error(`the ${catalog.kind} name "${name}" is reserved`);
  }
  for (const name of taken) {
    catalog.remove(name);
    shadowing.add(plugin);
    warn(`${label} shadows the built-in "${name}"; rename it to have both`);
  }
  const added = withLabelledErrors(checked?.(entry) ?? entry, label);
  catalog.add(added);
  owners.set(added, plugin);
}
