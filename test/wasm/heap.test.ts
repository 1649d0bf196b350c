import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RunError } from '../../src/errors.js';
import { Arena } from '../../src/wasm/arena.js';
import { HEAP_BYTES, Heap } from '../../src/wasm/heap.js';

test('blocks are aligned, zeroed and apart, whatever the order of allocation and release', () => {
  const actions = fc.array(fc.record({ bytes: fc.nat(200_000), release: fc.option(fc.nat()) }), { maxLength: 30 });
  fc.assert(
    fc.property(actions, (list) => {
      const heap = new Heap();
      const live = [];
      for (const [index, { bytes, release }] of list.entries()) {
        const address = heap.allocate(bytes);
        const view = heap.bytes(address, bytes);
        expect(address % 64).toBe(0);
        expect(view.some((byte) => byte !== 0)).toBe(false);
        live.push({ address, view: view.fill(index + 1), mark: index + 1 });
        if (release !== null && release % 2) heap.release(live.splice(release % live.length, 1)[0].address);
      }
      for (const { view, mark } of live) expect(view.every((byte) => byte === mark)).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test('released neighbours merge', () => {
  const heap = new Heap();
  const blocks = [640, 640, 640, 640].map((bytes) => heap.allocate(bytes));
  for (const index of [0, 2, 1]) heap.release(blocks[index]);
  expect(heap.allocate(1920)).toBe(blocks[0]);
  expect(() => heap.release(blocks[1])).toThrow(/no block/);
});

test('kernels reach the last address, and a full heap says so', () => {
  const heap = new Heap();
  heap.allocate(HEAP_BYTES - 64);
  const address = heap.store(Float64Array.of(1, 2, 3, 4));
  expect(address).toBeGreaterThan(2 ** 31);
  expect(heap.kernels('operators').realProduct(0, 0, 32, address, address)).toBe(30);
  expect(() => heap.allocate(1)).toThrow(RunError);
});

test('a heap that takes over the memory of a closed one still hands out zeros', () => {
  const first = new Heap();
  first.float64(first.allocate(2 ** 26), 8).fill(1);
  first.close();
  const second = new Heap();
  expect([...second.float64(second.allocate(64), 8)]).toEqual(Array(8).fill(0));
});

test("an arena's blocks are aligned, zeroed and apart, and its release gives all of them back", () => {
  const heap = new Heap();
  const arena = new Arena(heap);
  const first = heap.allocate(1);
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(100), fc.nat(6000)), { maxLength: 60, size: 'max' }), (sizes) => {
      const views = sizes.map((bytes, index) => {
        const view = heap.bytes(arena.allocate(bytes), bytes);
        expect(view.byteOffset % 64).toBe(0);
        expect(view.some((byte) => byte !== 0)).toBe(false);
        return view.fill(index + 1);
      });
      expect(views.every((view, index) => view.every((byte) => byte === index + 1))).toBe(true);
      arena.release();
    }),
    { numRuns: 20 },
  );
  expect(heap.allocate(2 ** 20)).toBe(first + 64);
});
