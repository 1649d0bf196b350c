import fc from 'fast-check';

const DEBRIS = ['', ' ', '\n', ',', '-', '.', '0', '7', '999', '1e999', 'D', 'H', '/', '&', '=', '#', '(', '\0', 'é'];

/** The text with a few stretches replaced by debris. */
export function damaged(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.constantFrom(0, 1, 2, 9, 40, text.length), fc.constantFrom(...DEBRIS));
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((sofar, [at, cut, debris]) => sofar.slice(0, at) + debris + sofar.slice(at + cut), text),
    );
}
