import { quote } from '../catalog.js';
import { InputError } from '../errors.js';

const SYMBOLS = `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os
Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc
Lv Ts Og`.split(/\s/);

const NOBLE_GASES = [2, 10, 18, 36, 54, 86];
/** The angular momenta of the subshells in the order in which they fill: 1s 2s 2p 3s 3p 4s 3d ... */
const FILLING_ORDER = [0, 0, 1, 0, 1, 0, 2, 1, 0, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1];

export const symbolOf = (element: number): string => SYMBOLS[element - 1];

/** The atomic number of "Cl", "CL", "17" or a numbered atom such as "Cl2", or undefined. D and T are hydrogen. */
export function findElement(label: string): number | undefined {
  if (/^\d+(\.0*)?$/.test(label)) return symbolOf(Number(label)) ? Number(label) : undefined;
  const [, first, second] = /^([a-z])([a-z]?)(?:[_-]?\d+)?$/i.exec(label) ?? [];
  const symbol = first && first.toUpperCase() + second.toLowerCase();
  return SYMBOLS.indexOf(symbol === 'D' || symbol === 'T' ? 'H' : symbol) + 1 || undefined;
}

export function elementOf(label: string): number {
  const element = findElement(label);
  if (element) return element;
  throw new InputError(`unknown element ${quote(label)}; expected a symbol such as H, Li or Cl, or an atomic number`);
}

/** The orbitals of the noble gas before this element. */
export function coreOrbitalsOf(element: number): number {
  return (NOBLE_GASES.findLast((gas) => gas < element) ?? 0) / 2;
}

/** How many electrons the neutral atom has in s, p, d and f orbitals, by Madelung's rule. */
export function electronsByMomentum(element: number): number[] {
  const electrons = [0, 0, 0, 0];
  let left = element;
  for (const l of FILLING_ORDER) {
    const taken = Math.min(left, 4 * l + 2);
    electrons[l] += taken;
    left -= taken;
  }
  return electrons;
}
