const { PI, sqrt } = Math;

// With one Gaussian of exponent a, a hydrogen atom has the energy 3a/2 - 2 sqrt(2a/π), and two electrons in that
// Gaussian repel by 2 sqrt(a/π). Atoms that are far apart add up, with 1/r for each pair of ions.
export const atom = (exponent) => 1.5 * exponent - 2 * sqrt((2 * exponent) / PI);
export const ATOM = atom(0.5);
export const ANION = 2 * ATOM + 2 * sqrt(0.5 / PI);
export const BOHR = 0.529177210903;
export const SHELL = 'H S\n0.5 1.0\n';
export const section = (heading, shells = SHELL) => `BASIS ${heading}\n${shells}END\n`;
export const BASIS = section('"ao basis" SPHERICAL');
