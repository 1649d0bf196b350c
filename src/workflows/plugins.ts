import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Catalog, type Named, unknownName } from '../catalog.js';
import { AngleMap } from '../circuits/angle.js';
import { type Circuit, circuitOf, type Operation } from '../circuits/circuit.js';
import { matrixOf, operationOf, wiresOf } from '../circuits/operation.js';
import type { Pass } from '../circuits/passes/pass.js';
import { passes } from '../circuits/passes/passes.js';
import { reloadSchema } from '../config/validate.js';
import { InputError, messageOf, RunError } from '../errors.js';
import { GROUPING_METHODS, type GroupingMethod } from '../grouping/methods.js';
import type { Optimizer } from '../optimizers/optimizer.js';
import { optimizers } from '../optimizers/optimizers.js';
import { qubitOf } from '../pauli/register.js';
import type { Backend } from '../sim/backend.js';
import { backends } from '../sim/backends.js';

/** What a plug-in adds, through the interfaces that the built-in entries use. */
export interface Extensions {
  readonly backends?: readonly Backend[];
  readonly optimizers?: readonly Optimizer[];
  readonly passes?: readonly Pass[];
  readonly groupings?: readonly GroupingMethod[];
}

const TOOLKIT = { AngleMap, circuitOf, matrixOf, operationOf, InputError };

/** A module's default export. As a function it is handed its tools, and so need not find ritz on the disk. */
export type Plugin = Extensions | ((toolkit: typeof TOOLKIT) => Extensions | Promise<Extensions>);

/** Each family's catalog, and the type of each member that its entries must have. */
const FAMILIES: Readonly<
  Record<keyof Extensions, { catalog: Catalog<Named>; members: Readonly<Record<string, string>> }>
> = {
  backends: { catalog: backends, members: { assess: 'function', open: 'function' } },
  optimizers: {
    catalog: optimizers,
    members: { uses: 'object', patience: 'number', start: 'function', step: 'function' },
  },
  passes: { catalog: passes, members: { apply: 'function' } },
  groupings: { catalog: GROUPING_METHODS, members: { partition: 'function' } },
};

const loaded = new Set<string>();

/** The absolute paths of the plug-ins in use, for workers and cluster jobs to load in turn. */
export function pluginPaths(): string[] {
  return [...loaded];
}

export async function loadPlugins(paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    if (loaded.has(resolve(path))) continue;
    if (!existsSync(path)) throw new InputError(`cannot load the plug-in ${path}: there is no such file`);
    const module = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
      throw new InputError(`cannot load the plug-in ${path}: ${messageOf(error)}`);
    });
    await addPlugin(module.default ?? module, path);
    loaded.add(resolve(path));
  }
}

/** `name` is what errors call it. */
export async function addPlugin(plugin: Plugin, name: string): Promise<void> {
  try {
    const extensions = Object.entries((typeof plugin === 'function' ? await plugin(TOOLKIT) : plugin) ?? {});
    if (extensions.length === 0)
      throw new Error(`it adds nothing; its default export should hold ${Object.keys(FAMILIES).join(' or ')}`);
    for (const [family, entries] of extensions) addEntries(family, entries, name);
  } catch (error) {
    throw new InputError(`cannot load the plug-in ${name}: ${messageOf(error)}`);
  } finally {
    await reloadSchema();
  }
}

function addEntries(family: string, entries: unknown, plugin: string): void {
  if (!Object.hasOwn(FAMILIES, family)) throw new Error(unknownName('export', family, Object.keys(FAMILIES)));
  if (!Array.isArray(entries)) throw new Error(`${family} must be a list`);
  const { catalog, members } = FAMILIES[family as keyof Extensions];
  for (const [index, entry] of entries.entries()) {
    for (const [member, type] of Object.entries({ name: 'string', summary: 'string', ...members })) {
      if (typeof entry?.[member] !== type) throw new Error(`${family}[${index}] needs "${member}", of type ${type}`);
    }
    const checked = family === 'passes' ? checkedPass(entry) : entry;
    catalog.add(blamed(checked, `the ${catalog.kind} ${entry.name} of the plug-in ${plugin}`));
  }
}

/** The kernels trust a circuit, so one from outside is checked as a config's would be. */
function checkedPass(pass: Pass): Pass {
  function apply(...args: Parameters<Pass['apply']>): Circuit {
    const [{ qubits, parameters }] = args;
    const { operations } = pass.apply(...args) ?? {};
    if (!Array.isArray(operations)) throw new Error('it must return a circuit, with a list of "operations"');
    const checked = operations.map((operation: Operation, index) => {
      try {
        const { gate, wires, params, ...fields } = operation;
        const remade = operationOf(gate, wires, params, fields);
        for (const wire of wiresOf(remade)) qubitOf(wire, { qubits });
        return remade;
      } catch (error) {
        throw new Error(`operation ${index} of its circuit is not valid: ${messageOf(error)}`);
      }
    });
    return { qubits, parameters, operations: checked };
  }
  return Object.create(pass, { apply: { value: apply } });
}

/** The methods whose results are the plug-in's own objects, with methods in turn. */
const MAKERS = new Set<PropertyKey>(['open', 'compile', 'prepare']);

/** The same object, except that whatever its methods throw names the `culprit`. */
function blamed<Target extends object>(target: Target, culprit: string): Target {
  function accuse(error: unknown): never {
    if (error instanceof InputError) throw new InputError(`${culprit}: ${error.problem}`, error.location);
    // A failure of ritz's own, such as the backend's inside an optimizer's step, only passes through.
    throw error instanceof RunError ? error : new RunError(`${culprit} failed: ${messageOf(error)}`, { cause: error });
  }
  // The proxy stands on an empty heir, since one on a frozen object may not return anything but its own members.
  return new Proxy(Object.create(target), {
    get(_, key) {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      const own = (result: unknown): unknown =>
        MAKERS.has(key) && result instanceof Object ? blamed(result, culprit) : result;
      return (...args: unknown[]) => {
        try {
          const result = member.apply(target, args);
          return result instanceof Promise ? result.then(own, accuse) : own(result);
        } catch (error) {
          return accuse(error);
        }
      };
    },
  });
}
