import { expect, test } from 'vitest';
import { configSchema } from '../src/config/schema/index.js';
import { configType } from './config/config-type.js';
import { configReference } from './config/reference.js';

test.each([
  ['docs/config-reference.md', configReference],
  ['src/config/config-type.generated.ts', configType],
])('%s follows the schema; `npm run generate` rewrites it', async (path, generate) => {
  await expect(generate(configSchema())).toMatchFileSnapshot(`../${path}`);
});
