// How unquoted text becomes a number.

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Bit strings whose leading zeros, or last digits, a number would lose. */
export const BIT_STRING = /^(0[01]+|[01]{16,})$/;

export function numberOrText(text: string): number | string {
  return DECIMAL.test(text) && !BIT_STRING.test(text) ? Number(text) : text;
}
