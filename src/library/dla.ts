import { readLieExperiment } from '../config/generators.js';
import { InputError } from '../errors.js';
import { type Involution, involutions } from '../lie/structure/involutions.js';
import { type DlaOptions as AnalysisOptions, analyseAlgebra, type DlaResult } from '../workflows/dla/dla.js';
import { checkOptions, count, FLAG, FUNCTION, isRecord, listOf, type Rules, rule, TEXT } from './arguments.js';
import type { Config } from './config.generated.js';
import { type Input, perform, type Warned } from './input.js';
import { COMMON_RULES, type CommonOptions } from './options.js';
import { isPauliSum, type PauliSum } from './pauli.js';

interface DlaOptions extends CommonOptions {
  /** In place of the config's generators. */
  readonly generators?: readonly (PauliSum | string)[];
  /** List a basis, which begins with the independent generators, and the centre. */
  readonly basis?: boolean;
  /** Give the brackets of the basis. */
  readonly structureConstants?: boolean;
  /** Give the Killing form on the basis. */
  readonly killingForm?: boolean;
  /** Decompose under an involution: its name, or an object that may also name the wire that it singles out. */
  readonly cartan?: string | CartanOptions;
  /** Stop a closure that is larger, with a lower bound. */
  readonly maxDimension?: number;
  /** Analyse what the generators reach from the initial state, on its subspace alone. */
  readonly restrict?: boolean;
}

const DLA_RULES: Rules<DlaOptions> = {
  ...COMMON_RULES,
  generators: listOf('a list of Pauli sums or their texts', (item) => TEXT.accepts(item) || isPauliSum(item)),
  basis: FLAG,
  structureConstants: FLAG,
  killingForm: FLAG,
  cartan: rule("a name such as 'even-odd', or { involution, wire }", (value) => TEXT.accepts(value) || isRecord(value)),
  maxDimension: count(),
  restrict: FLAG,
};

interface CartanOptions {
  /** The name of a built-in involution, or one of your own. */
  readonly involution: string | Involution;
  /** A number or a label. */
  readonly wire?: string | number;
}

const CARTAN_RULES: Rules<CartanOptions> = {
  involution: rule(
    'a name, or an object with a method keeps(word, wire)',
    (value) => TEXT.accepts(value) || FUNCTION.accepts(Object(value).keeps),
  ),
  wire: rule('a number or a label', (value) => TEXT.accepts(value) || Number.isInteger(value)),
};

function settleCartan(cartan: string | CartanOptions): AnalysisOptions['cartan'] {
  const given = typeof cartan === 'string' ? { involution: cartan } : checkOptions('cartan', cartan, CARTAN_RULES);
  if (!given.involution) throw new InputError(`cartan needs an involution: one of ${involutions.names.join(', ')}`);
  const wire = given.wire?.toString();
  if (typeof given.involution !== 'string') return { involution: given.involution, wire };
  const involution = involutions.get(given.involution);
  if (wire !== undefined && involution.wire === undefined)
    throw new InputError(`the involution ${involution.name} treats all wires alike, so it takes no wire`);
  return { involution, wire };
}

/**
 * Closes generators under commutators and names their Lie algebra, as `ritz dla` does.
 *
 * @example
 * const generators = [pauli('X0 X1'), pauli('Z0'), pauli('Z1')];
 * const result = await dla({ lie: { generators } }, { cartan: 'even-odd' });
 * result.dimension; // 6
 * result.cartan?.k.length; // 2
 */
export async function dla(input: Config | Input, options: DlaOptions = {}): Promise<Warned<DlaResult>> {
  const checked = checkOptions('dla', options, DLA_RULES);
  const cartan = checked.cartan === undefined ? undefined : settleCartan(checked.cartan);
  return perform(
    input,
    checked,
    (experiment, feedback) => analyseAlgebra(experiment, feedback, { ...checked, cartan }),
    (config, warn) => readLieExperiment(config, warn, checked.generators?.map(String)),
  );
}
