import { Type } from '@sinclair/typebox';
import { BASIS_SETS } from '../../chemistry/basis/catalog.js';
import { nameIn, oneOf, section } from './parts.js';

export function moleculeSection() {
  const fields = [Type.String(), Type.Number()];
  const row = Type.Array(Type.Union([...fields, Type.Array(Type.Union(fields))]));
  const basisSet = nameIn(BASIS_SETS, { minLength: 1, syntax: 'file-or-name' });
  return section(
    {
      atoms: Type.Union([Type.String(), Type.Array(Type.Union([Type.String(), row]))], {
        syntax: 'atoms',
        description: 'A list of [element, x, y, z], text such as "Li 0 0 0; H 0 0 1.6", or a Z-matrix.',
      }),
      xyz: Type.String({
        minLength: 1,
        syntax: 'file',
        description: 'An XYZ file or a Z-matrix file, in place of `atoms`.',
      }),
      basis: Type.Union([basisSet, Type.Record(Type.String(), basisSet)], {
        default: 'sto-3g',
        description:
          'A basis set by name, or the path of one in NWChem format. A map gives one for each element, and may have a `default`.',
      }),
      cartesian: Type.Boolean({
        description: 'Six d functions rather than five, and so on. Default: as the basis set defines.',
      }),
      charge: Type.Integer({ description: 'Default: 0, or what the XYZ comment says with charge=.' }),
      multiplicity: Type.Integer({ minimum: 1, description: '2S + 1. Default: the lowest possible.' }),
      unit: oneOf(['angstrom', 'bohr'], { default: 'angstrom', description: 'The unit of the coordinates.' }),
      symmetrize: Type.Boolean({
        default: false,
        description: 'Move the atoms, by up to 0.003 angstrom or so, onto the point group that they nearly have.',
      }),
      break_symmetry: Type.Boolean({
        default: false,
        description: "Take the lowest Hartree-Fock solution even if it lacks the molecule's symmetry.",
      }),
    },
    { description: 'A molecule, whose integrals and Hartree-Fock orbitals are computed.' },
  );
}
