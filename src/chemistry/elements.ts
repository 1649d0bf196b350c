import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import { totalOf } from '../linalg/vectors.js';

const SYMBOLS = `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os
Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc
Lv Ts Og`.split(/\s/);

const NOBLE_GASES = [2, 10, 18, 36, 54, 86];
/** The angular momenta of the subshells in the order in which they fill: 1s 2s 2p 3s 3p 4s 3d ... */
const FILLING_ORDER = [0, 0, 1, 0, 1, 0, 2, 1, 0, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1];
/** The same, shell by shell, as core potentials replace them: 1s 2s 2p 3s 3p 3d 4s ... */
const SHELL_ORDER = [0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 0, 1];

export const symbolOf = (element: number): string => SYMBOLS[element - 1];

/** The atomic number of "Cl", "CL", "17" or a numbered atom such as "Cl2", or undefined. D and T are hydrogen. */
export function findElement(label: string): number | undefined {
  if (/^\d+(\.0*)?$/.test(label)) return symbolOf(Number(label)) ? Number(label) : undefined;
  const [, first, second] = /^([a-z])([a-z]?)(?:[_-]?\d+)?$/i.exec(label) ?? [];
  const symbol = first && first.toUpperCase() + second.toLowerCase();
  return SYMBOLS.indexOf(symbol === 'D' || symbol === 'T' ? 'H' : symbol) + 1 || undefined;
}

/** What an atom's label says. */
export interface Species {
  /** The atomic number, which picks the basis functions. */
  readonly element: number;
  /** A ghost has the element's basis functions, but no nucleus, potential or electrons. */
  readonly ghost?: boolean;
}

/** PySCF's ghost-He and X-He, Psi4's @He and Gh(He), Gaussian's He-Bq, and ORCA's He: with its colon. */
const GHOST = /^(?:(?:ghost[-_:]?|x[-:]|@)(.+)|gh\((.+)\)|(.+)(?:-bq|:))$/i;

/** An element as `findElement` takes it, or its ghost. */
export function findSpecies(label: string): Species | undefined {
  const ghost = GHOST.exec(label)?.slice(1).join('');
  const element = findElement(ghost ?? label);
  if (element === undefined) return undefined;
  return ghost ? { element, ghost: true } : { element };
}

export function speciesOf(label: string): Species {
  const species = findSpecies(label);
  if (species) return species;
  if (/^(?:x|bq|gh|ghost)\d*$/i.test(label))
    throw new InputError(
      `${quote(label)} is no element; remove a dummy atom, or give a ghost its element, as in ghost-He`,
    );
  throw new InputError(`unknown element ${quote(label)}; expected a symbol such as H, Li or Cl, or an atomic number`);
}

/** The electrons in s, p, d and f orbitals, when `count` of them fill the subshells in turn up to their `room`. */
function fill(count: number, order: readonly number[], room = [Infinity, Infinity, Infinity, Infinity]): number[] {
  const electrons = [0, 0, 0, 0];
  let left = count;
  for (const l of order) {
    const taken = Math.min(left, 4 * l + 2, room[l] - electrons[l]);
    electrons[l] += taken;
    left -= taken;
  }
  return electrons;
}

/** Of the first `count` electrons of an element, those that remain beside a core potential for `replaced` of them. */
function outsidePotential(count: number, element: number, replaced: number): number[] {
  const order = NOBLE_GASES.includes(replaced) ? FILLING_ORDER : SHELL_ORDER;
  const inside = fill(replaced, order, fill(element, FILLING_ORDER));
  return fill(count, FILLING_ORDER).map((electrons, l) => Math.max(0, electrons - inside[l]));
}

/**
 * How many electrons the neutral atom has in s, p, d and f orbitals, by Madelung's rule. Here and below, those that a
 * core potential has `replaced` do not count.
 */
export const electronsByMomentum = (element: number, replaced = 0): number[] =>
  outsidePotential(element, element, replaced);

/** The same for the atom's core, which is the noble gas before it. */
export const coreByMomentum = (element: number, replaced = 0): number[] =>
  outsidePotential(NOBLE_GASES.findLast((gas) => gas < element) ?? 0, element, replaced);

export const coreOrbitalsOf = (element: number, replaced = 0): number =>
  Math.floor(totalOf(coreByMomentum(element, replaced)) / 2);

/** Whether the element's d or f shell can be partly filled: groups 3 to 11, the lanthanides and the actinides. */
export function hasOpenInnerShell(element: number): boolean {
  const before = NOBLE_GASES.findLast((gas) => gas < element) ?? 0;
  const after = NOBLE_GASES.find((gas) => gas >= element) ?? SYMBOLS.length;
  return element > before + 2 && element < after - 6;
}
