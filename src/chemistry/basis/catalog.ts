import { Catalog, type Named } from '../../catalog.js';

/** A set that ships in data/basis, where scripts/generate-basis-sets.py writes it. */
export interface BuiltInBasis extends Named {
  /** The name as chemists write it. */
  readonly title: string;
  /** The path of its files, without ".nw" or "-heavy.nw". */
  readonly stem: string;
}

function builtIn(title: string, summary: string, ...aliases: string[]): BuiltInBasis {
  const name = title.toLowerCase();
  const stem = `data/basis/${name.replaceAll('*', 's')}`;
  return {
    name,
    title,
    summary,
    stem,
    aliases: [name.replaceAll('-', ''), ...aliases].filter((alias) => alias !== name),
  };
}

export const BASIS_SETS = new Catalog<BuiltInBasis>('basis set', [
  builtIn('STO-3G', 'Minimal, with three Gaussians to a Slater orbital.'),
  builtIn('STO-6G', 'Minimal, with six Gaussians to a Slater orbital.'),
  builtIn('3-21G', 'Small split valence.'),
  builtIn('6-31G', 'Split valence.'),
  builtIn('6-31G*', 'Split valence, with Cartesian d functions from Li on.', '6-31g(d)'),
  builtIn('6-31G**', '6-31G* with p functions on H and He.', '6-31g(d,p)'),
  builtIn('def2-SVP', 'Split valence with polarisation, spherical. Core potentials from Rb on.'),
  builtIn('LANL2DZ', 'Double zeta, spherical. Core potentials from Na on.'),
  builtIn('cc-pVDZ', 'Correlation-consistent double zeta, spherical.'),
  builtIn('aug-cc-pVDZ', 'cc-pVDZ with diffuse functions, for anions.'),
  builtIn('cc-pVTZ', 'Correlation-consistent triple zeta, spherical, with f functions.'),
]);
