import { InputError } from 'ritz-vqe';
import { expect } from 'vitest';

// Psi4 1.3.2, in STO-3G.
export const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } };
export const H2_HARTREE_FOCK = -1.1166843871;
export const H2_FCI = -1.1372701747;

/** A matcher for data whose numbers are right to so many decimals. */
export function near(value, digits = 7) {
  if (typeof value === 'number') return expect.closeTo(value, digits);
  if (Array.isArray(value)) return value.map((item) => near(item, digits));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item, digits)]));
}

/** The message of the InputError that `work` throws or rejects with. */
export async function refusal(work) {
  const error = await (async () => work())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
