/** An item for each parameter of a circuit, under that parameter's name. */
export function byParameter<Item>(names: readonly string[], items: ArrayLike<Item>): Record<string, Item> {
  return Object.fromEntries(names.map((name, i) => [name, items[i]]));
}
