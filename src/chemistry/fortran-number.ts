const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|\*\^([+-]?\d+)|(?<=\.\d+)([+-]\d{3}))?$/i;

/**
 * A finite number as chemistry programs print it, or undefined: 1.5E-03, Fortran's 1.5D-03 and 1.5-103 (it drops the
 * letter for a third digit), and Mathematica's 1.5*^-3, which the QM9 geometries use. A minus may be typeset.
 */
export function parseFortranNumber(text: string): number | undefined {
  const plain = Number(text);
  if (Number.isFinite(plain) && /^[-+.\de]+$/i.test(text)) return plain;
  const match = NUMBER.exec(text.replace(/[\u2212\u2013]/g, '-'));
  if (!match) return undefined;
  const value = Number(`${match[1]}e${match[2] ?? match[3] ?? match[4] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}
