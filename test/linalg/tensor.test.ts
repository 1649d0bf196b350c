import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addContraction, denseView, entriesOf } from '../../src/linalg/tensor.js';
import { Random } from '../../src/random.js';
import { withSimdProduct } from '../../src/sim/wasm/matrix-product.js';

/** The slow twin: a loop over every value of every index. */
function addByDefinition(target, scale, first, second, shape) {
  const { data, axes: all } = denseView(new Float64Array(entriesOf(shape)), shape);
  const values = {};
  for (let count = 0; count < data.length; count++) {
    for (const { index, size, stride } of all) values[index] = Math.floor(count / stride) % size;
    const at = ({ axes }) => axes.reduce((sum, { index, stride }) => sum + values[index] * stride, 0);
    target.data[at(target)] += scale * first.data[at(first)] * second.data[at(second)];
  }
}

async function expectContraction(shapes) {
  const random = new Random(1, 'tensor');
  const [target, first, second] = shapes.map((shape) =>
    denseView(
      Float64Array.from({ length: entriesOf(shape) }, () => random.uniform(-1, 1)),
      shape,
    ),
  );
  const expected = { ...target, data: target.data.slice() };
  addByDefinition(expected, -0.5, first, second, [...new Set(shapes.flat())]);
  await withSimdProduct(async (product) => addContraction(target, -0.5, first, second, product));
  expect(target.data.every((value, at) => Math.abs(value - expected.data[at]) < 1e-11)).toBe(true);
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
