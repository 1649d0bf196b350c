// `cases`: named experiments, each laid over the config as --set would be.
import { quote, unknownName } from '../../catalog.js';
import { ENERGY_UNITS, type EnergyUnit } from '../../chemistry/units.js';
import { InputError } from '../../errors.js';
import { checkNewVariables, pathOf, withKeySet, without } from '../edit.js';
import type { ConfigNode } from '../node.js';
import { Variables } from '../variables/variables.js';

/** The keys that are about all the cases together. */
export const STUDY_KEYS = ['cases', 'case', 'differences', 'units'] as const;

const NEEDS_CASES: Readonly<Record<string, string>> = {
  case: 'case picks one of "cases", and the config has none',
  differences: 'differences are between "cases", and the config has none',
  units: 'units is for "differences" between "cases"; the unit of a geometry is hamiltonian.molecule.unit',
};

interface Case {
  /** Undefined for a config that has no cases. */
  readonly name?: string;
  /** The config with the case laid over it. It keeps `cases`, since a variable of any case is one in them all. */
  readonly template: ConfigNode;
}

/** Each case of a config, or the one that its key `case` picks. A config without cases is one. */
export function readCases(written: ConfigNode): Case[] {
  const [cases, picked] = [written.child('cases'), written.child('case')];
  if (!cases.isGiven) {
    const stray = STUDY_KEYS.find((key) => written.child(key).isGiven);
    if (stray) throw new InputError(NEEDS_CASES[stray], written.child(stray).keyLocation);
    return [{ template: written }];
  }
  readUnit(written);
  const names = cases.entries().map(([name]) => name);
  if (names.length === 0)
    cases.fail('cases is a map of names to settings, such as triplet: {hamiltonian.molecule.multiplicity: 3}');
  if (picked.isGiven && !names.includes(String(picked.value)))
    picked.fail(unknownName('case', String(picked.value), names));
  return (picked.isGiven ? [String(picked.value)] : names).map((name) => ({ name, template: withCase(written, name) }));
}

/** The one experiment that a command other than `batch` works on. With cases, the config alone is none of them. */
export function soleCase(written: ConfigNode): ConfigNode {
  const [first, second] = readCases(written);
  if (second) {
    throw new InputError(
      `the config has several cases; run them all with \`ritz batch\`, or one with --set case=${first.name}`,
      written.child('cases').keyLocation,
    );
  }
  return without(first.template, STUDY_KEYS);
}

/** The unit of the differences, if the config gives one. */
export function readUnit(written: ConfigNode): EnergyUnit | undefined {
  const node = written.child('units');
  if (!node.isGiven) return undefined;
  const { value } = String(node.value).includes('${') ? new Variables(written.child('variables')).fill(node, {}) : node;
  return node.locate(() => ENERGY_UNITS.get(String(value)));
}

function withCase(written: ConfigNode, name: string): ConfigNode {
  const settings = written.child('cases').child(name);
  if (name.includes('${')) throw new InputError("a case's name cannot hold a variable", settings.keyLocation);
  if (!settings.isMap && settings.value !== null)
    settings.fail(`the case ${quote(name)} must be a map of keys to their values, such as {shots: 1000}`);
  const changed = settings.entries().reduce((config, [key, value]) => {
    const path = pathOf(config, key);
    if (STUDY_KEYS.some((each) => each === path[0]))
      throw new InputError(`a case cannot set ${path[0]}; give it at the top level`, value.keyLocation);
    return withKeySet(config, path, value);
  }, written);
  checkNewVariables(written, changed);
  return changed;
}
