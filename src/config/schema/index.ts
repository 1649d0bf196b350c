import { type Static, Type } from '@sinclair/typebox';
import type { ConfigNode } from '../node.js';
import { ansatzKeys } from './ansatz.js';
import { batchKeys } from './batch.js';
import { hamiltonianKeys } from './hamiltonian.js';
import { lieKeys } from './lie.js';
import { measurementKeys } from './measurement.js';
import { noiseKeys } from './noise.js';
import { section } from './parts.js';
import { relaxKeys } from './relax.js';
import { runKeys } from './run.js';

/** A function, since plug-ins add to the catalogs that it is read from. */
export function configSchema() {
  return section(
    {
      format_version: Type.Integer({
        minimum: 1,
        maximum: 2,
        description:
          'The version of the config format, which a stored config carries. Version 1 has the defaults of release 1.',
      }),
      name: Type.Union([Type.String(), Type.Number()], {
        description: "Names the experiment and its folder. Default: the file's name.",
      }),
      seed: Type.Integer({ default: 0, description: 'All randomness derives from it.' }),
      variables: Type.Record(Type.String(), Type.Unknown(), {
        description: 'Named values for use anywhere else in the config.',
      }),
      ...hamiltonianKeys(),
      ...ansatzKeys(),
      ...measurementKeys(),
      ...noiseKeys(),
      ...runKeys(),
      ...relaxKeys(),
      ...lieKeys(),
      ...batchKeys(),
    },
    { $schema: 'http://json-schema.org/draft-07/schema#', title: 'ritz config' },
  );
}

export type ConfigData = Static<ReturnType<typeof configSchema>>;

/** A config that has passed the schema. */
export type CheckedConfig = ConfigNode<ConfigData>;
