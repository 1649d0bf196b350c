import fc from 'fast-check';
import { expect, test } from 'vitest';
import { denseLayout, prepareContraction, sizeOf, stored, whole } from '../../src/linalg/tensor.js';
import { Random } from '../../src/random.js';
import { withTensorKernels } from '../../src/wasm/tensor-kernels.js';

/** The slow twin: a loop over every value of every index. */
function addByDefinition([target, first, second], scale, layouts, shape) {
  const [values, all] = [{}, denseLayout(shape)];
  for (let count = 0; count < sizeOf(shape); count++) {
    for (const { index, size, stride } of all) values[index] = Math.floor(count / stride) % size;
    const at = layouts.map((layout) => layout.reduce((sum, { index, stride }) => sum + values[index] * stride, 0));
    target[at[0]] += scale * first[at[1]] * second[at[2]];
  }
}

async function expectContraction(shapes) {
  const random = new Random(1, 'tensor');
  const [target, first, second] = shapes.map((shape) =>
    new Float64Array(sizeOf(shape)).map(() => random.uniform(-1, 1)),
  );
  const [expected, layouts] = [target.slice(), shapes.map(denseLayout)];
  addByDefinition([expected, first, second], -0.5, layouts, [...new Set(shapes.flat())]);
  await withTensorKernels(async (kernels) => {
    const [sum, ...factors] = [target, first, second].map((values) => whole(stored(kernels, values)));
    prepareContraction(...layouts, kernels)(sum, -0.5, ...factors);
    target.set(sum.data);
  });
  expect(target.every((value, at) => Math.abs(value - expected[at]) < 1e-11)).toBe(true);
}

test('a contraction agrees with its definition, with the indices of any size in any order', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 2 });
  const shuffled = (axes) => fc.shuffledSubarray(axes, { minLength: axes.length });
  const shapes = fc.tuple(sizes, sizes, sizes).chain((groups) => {
    const [rows, inner, columns] = groups.map((group, g) => group.map((size, k) => ({ index: `${g}${k}`, size })));
    return fc.tuple(shuffled([...rows, ...columns]), shuffled([...rows, ...inner]), shuffled([...inner, ...columns]));
  });
  await fc.assert(fc.asyncProperty(shapes, expectContraction));
});

test('a product too large for the cache is right across its bands of rows', async () => {
  const [p, q, r] = [35, 2100, 5].map((size, k) => ({ index: 'pqr'[k], size }));
  await expectContraction([
    [p, r],
    [p, q],
    [q, r],
  ]);
});
