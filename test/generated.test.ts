import { expect, test } from 'vitest';
import { configSchema } from '../src/config/schema/index.js';
import { configType } from './config/config-type.js';
import { configReference } from './config/reference.js';
import { apiReference, readApi } from './library/api.js';

test.each([
  ['docs/config-reference.md', configReference],
  ['src/library/config.generated.ts', configType],
])('%s follows the schema; `npm run generate` rewrites it', async (path, generate) => {
  await expect(generate(configSchema())).toMatchFileSnapshot(`../${path}`);
});

test('docs/api.md follows the declarations; `npm run generate` rewrites it', async () => {
  await expect(apiReference(readApi())).toMatchFileSnapshot('../docs/api.md');
});
