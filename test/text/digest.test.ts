import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf } from '../../src/text/digest.js';

test("short and long contents have the digest that Node's own SHA-256 gives", () => {
  const piece = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('\ud800 is half a pair'));
  const contents = fc.tuple(piece, fc.nat(1000), fc.boolean());
  const check = ([text, times, isBytes]) => {
    const content = isBytes ? Buffer.from(text.repeat(times)) : text.repeat(times);
    expect(digestOf(content)).toBe(createHash('sha256').update(content).digest('hex'));
  };
  fc.assert(fc.property(contents, check), { seed: 1 });
});
