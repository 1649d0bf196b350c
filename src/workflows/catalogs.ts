import type { Catalog, Named } from '../catalog.js';
import { BASIS_SETS } from '../chemistry/basis/catalog.js';
import { families } from '../circuits/ansatz/families.js';
import { pools } from '../circuits/ansatz/pools.js';
import { gates } from '../circuits/gates/table.js';
import { channels } from '../circuits/noise/channels.js';
import { passes } from '../circuits/passes/passes.js';
import { gradientMethods } from '../estimation/gradients/methods.js';
import { MITIGATIONS } from '../estimation/mitigation/methods.js';
import { ALLOCATIONS } from '../grouping/allocations.js';
import { GROUPING_METHODS } from '../grouping/methods.js';
import { PROXIES } from '../grouping/proxy/proxies.js';
import { RELATIONS } from '../grouping/relations.js';
import { formats } from '../hamiltonians/formats/formats.js';
import { mappings } from '../hamiltonians/mappings.js';
import { graphs } from '../hamiltonians/models/graphs.js';
import { models } from '../hamiltonians/models/models.js';
import { involutions } from '../lie/structure/involutions.js';
import { optimizers } from '../optimizers/optimizers.js';
import { backends } from '../sim/backends.js';
import { SAMPLERS } from '../sim/sampling/samplers.js';
import { PROPERTIES } from '../vqe/properties/catalog.js';

/** Every family of named things, under the name that `ritz list` gives it. */
export const CATALOGS: Readonly<Record<string, Pick<Catalog<Named>, 'entries' | 'names'>>> = {
  formats,
  bases: BASIS_SETS,
  models,
  graphs,
  mappings,
  ansatzes: families,
  pools,
  gates,
  channels,
  mitigations: MITIGATIONS,
  passes,
  backends,
  optimizers,
  gradients: gradientMethods,
  groupings: GROUPING_METHODS,
  relations: RELATIONS,
  allocations: ALLOCATIONS,
  proxies: PROXIES,
  samplers: SAMPLERS,
  properties: PROPERTIES,
  involutions,
};
