/** A function that calls `make` the first time, and gives the same value ever after. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** A value that is made on first use. A fault in a part of the input that is read so stops only the work that uses it. */
export type Lazy<Value> = () => Value;
