import type { Recipe } from '../../estimation/mitigation/combine.js';
import { checkedZne, FITS, MAX_SCALE } from '../../estimation/mitigation/methods.js';
import {
  type CheckedCircuit,
  type MitigatedPlan,
  mitigatedPlan,
  withChecks,
} from '../../estimation/mitigation/plan.js';
import type { MeasurementPlan } from '../../estimation/plan.js';
import { MAX_WIRES } from '../../estimation/shots/settings.js';
import { DEFAULT_ALLOCATION } from '../../grouping/allocations.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { MAX_QUBITS, wordOf } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import type { ConfigNode } from '../node.js';
import { listAt, numberAt, readJsonFile, wholeAt } from './json-file.js';

export interface DeviceJob {
  readonly plan: MeasurementPlan;
  readonly mitigated?: MitigatedPlan;
  /** One for each circuit of the mitigated plan if there is one, and else of the plain. */
  readonly files: readonly string[];
  readonly unit: string | null;
}

export function readJob(file: string): DeviceJob {
  const root = readJsonFile(file);
  if (root.child('groups').value === undefined)
    root.fail('this is not the groups.json that `ritz compile --groups` writes');

  const qubits = wholeAt(root.child('qubits'), 'qubits', MAX_QUBITS);
  const listed = listAt(root.child('groups'), 'groups');
  const groups = listed.map((group) => readGroup(group, qubits));
  // Reducing counts needs no more of a plan than its terms.
  const plan: MeasurementPlan = {
    ...{ qubits, method: '', relation: 'qubit-wise', allocation: DEFAULT_ALLOCATION, terms: 0, circuits: groups },
    constant: numberAt(root.child('constant'), 'constant'),
  };
  const recipe = root.child('mitigation');
  const mitigated = recipe.value ? recipe.locate(() => mitigatedPlan(plan, groups, readRecipe(recipe))) : undefined;
  const { circuits } = mitigated ?? plan;
  const wide = circuits.find(({ wires }) => wires.length > MAX_WIRES);
  if (wide) root.fail(`a circuit reads ${wide.wires.length} wires, and the limit is ${MAX_WIRES}`);

  const files = [...listed, ...root.child('mitigation_circuits').items()].map((circuit) => {
    const name = circuit.child('file');
    return typeof name.value === 'string' ? name.value : name.fail('each circuit needs its file');
  });
  if (files.length !== circuits.length || new Set(files).size < files.length)
    root.fail(`its plan needs ${counted(circuits.length, 'circuit')}, each with a file of its own; compile it again`);
  const unit = root.child('unit').value;
  return { plan, mitigated, files, unit: typeof unit === 'string' ? unit : null };
}

function readGroup(group: ConfigNode, qubits: number): CheckedCircuit {
  const checks = group.child('checks').items();
  return withChecks(
    { basis: [], diagonal: readTerms(group, qubits), deviation: 0, share: 0 },
    checks.map((check) => ({ terms: readTerms(check, qubits), value: numberAt(check.child('value'), 'value') })),
  );
}

function readTerms(owner: ConfigNode, qubits: number): PauliTerm[] {
  return listAt(owner.child('terms'), 'terms').map((term) => {
    const word = String(term.child('1').value);
    if (term.items().length !== 2 || !/^[IZ]*$/.test(word) || word.length !== qubits)
      term.fail(`a term is a coefficient and a word of ${counted(qubits, 'letter')}, each I or Z`);
    return { coefficient: numberAt(term.child('0'), 'a coefficient'), word: wordOf(word) };
  });
}

function readRecipe(node: ConfigNode): Recipe {
  const [zne, reference] = [node.child('zne'), node.child('reference_energy')];
  const flagAt = (key: string): boolean => {
    const flag = node.child(key);
    return typeof flag.value === 'boolean' ? flag.value : flag.fail(`${key} must be true or false`);
  };
  const readZne = () => ({
    scales: listAt(zne.child('scales'), 'scales').map((scale) => wholeAt(scale, 'a scale', MAX_SCALE)),
    fit: FITS.find((fit) => fit === zne.child('fit').value) ?? zne.fail(`fit must be one of ${FITS.join(', ')}`),
  });
  return {
    readout: flagAt('readout'),
    postSelection: flagAt('post_selection'),
    zne: zne.value === null ? undefined : checkedZne(readZne(), zne.located),
    asymptote: zne.child('fit').value === 'exponential' ? numberAt(zne.child('asymptote'), 'asymptote') : 0,
    reference: reference.value !== null,
    referenceEnergy: reference.value === null ? 0 : numberAt(reference, 'reference_energy'),
  };
}
