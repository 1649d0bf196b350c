/** A prime modulo which 2 has the order p - 1, so that single bits have different remainders. */
const MODULUS = 1_073_741_789n;

/**
 * A map from sets of thousands of bits, for which the text that `keyOfBits` writes costs many times what one remainder
 * does.
 */
export class BitSetMap<Value> {
  private readonly buckets = new Map<number, { readonly bits: bigint; value: Value }[]>();

  get(bits: bigint): Value | undefined {
    return this.buckets.get(Number(bits % MODULUS))?.find((entry) => entry.bits === bits)?.value;
  }

  set(bits: bigint, value: Value): void {
    const hash = Number(bits % MODULUS);
    const bucket = this.buckets.get(hash) ?? [];
    const entry = bucket.find((other) => other.bits === bits);
    if (entry) entry.value = value;
    else this.buckets.set(hash, [...bucket, { bits, value }]);
  }

  values(): Value[] {
    return [...this.buckets.values()].flatMap((bucket) => bucket.map(({ value }) => value));
  }
}
