import type { Determinant } from '../../chemistry/electronic-structure.js';
import { isHighSpin } from '../../chemistry/orbitals/perfect-pairing.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { type AnsatzFamily, limitOperations } from '../ansatz.js';
import { electronsOf } from './electrons.js';
import type { JastrowStart } from './lucj-start.js';
import { determinantBits, OrbitalGates, startsOption } from './orbital-gates.js';
import { preparedDeterminant } from './uccsd.js';

/** Whether orbitals p <= q interact, with like and with opposite spins. */
type Links = Readonly<Record<'like' | 'opposite', (p: number, q: number) => boolean>>;

/** On a device each spin's orbitals lie along a line, and the lattices differ in where the two lines touch. */
const CONNECTIVITIES = {
  'all-to-all': { like: (p, q) => p < q, opposite: () => true },
  square: { like: (p, q) => q === p + 1, opposite: (p, q) => p === q },
  'heavy-hex': { like: (p, q) => q === p + 1, opposite: (p, q) => p === q && p % 4 === 0 },
} satisfies Record<string, Links>;

type Options = { readonly layers: number; readonly connectivity: keyof typeof CONNECTIVITIES; readonly starts: number };
type Settings = Options & { readonly start: JastrowStart };

/**
 * The local unitary cluster Jastrow ansatz (Motta et al., Chem. Sci. 14, 11213): layers of U exp(iJ) U+, and a last
 * orbital rotation. Rotations that meet are merged, and each is a mesh whose own angles are the parameters.
 */
export const lucj: AnsatzFamily<Settings> = {
  name: 'lucj',
  summary: 'Local unitary cluster Jastrow: orbital rotations, with phases on pairs of orbitals between them.',
  isShort: true,
  options: {
    layers: { type: 'integer', minimum: 1, default: 2, description: 'The number of Jastrow factors.' },
    connectivity: {
      type: 'string',
      enum: Object.keys(CONNECTIVITIES),
      default: 'all-to-all',
      description: 'Which pairs of orbitals get a phase.',
    },
    starts: startsOption(2),
  },
  initialState: spinPureState,

  async load(_, options, context) {
    const { layers } = options as Options;
    const electrons = electronsOf(context.hamiltonian, 'the lucj ansatz');
    limitOperations(4 * (layers + 1) * electrons.encoding.orbitals ** 2, 'the lucj ansatz');
    const { jastrowStart } = await import('./lucj-start.js');
    const reference = preparedDeterminant(context.preparation, electrons.encoding) ?? electrons.reference;
    return { ...(options as Options), start: await jastrowStart(context, { ...electrons, reference }, layers) };
  },

  build({ hamiltonian, preparation, choosesAngles }, { connectivity, starts, start: { meshes, couplings } }) {
    const { encoding } = electronsOf(hamiltonian, 'the lucj ansatz');
    const gates = new OrbitalGates('lucj', encoding, preparation);
    const { like, opposite } = CONNECTIVITIES[connectivity];
    const isIdle = idleRotations(preparedDeterminant(preparation, encoding));
    for (const [layer, mesh] of meshes.entries()) {
      for (const [depth, all] of mesh.entries()) {
        const rotations = all.filter(({ first }) => layer > 0 || !isIdle(first));
        for (const { first, angle } of rotations)
          gates.rotate(first, gates.parameter(`u_${first}_${depth}_${layer}`, 2 * angle));
        for (const { first, phase } of rotations) {
          const angle = gates.parameter(`p_${first}_${depth}_${layer}`, phase);
          for (const spin of [0, 1]) gates.phase([2 * first + spin], angle);
        }
      }
      if (layer === couplings.length) break;
      for (const [p, q] of pairsByRounds(encoding.orbitals)) {
        const coupling = (name: string) => gates.parameter(`${name}_${p}_${q}_${layer}`, couplings[layer].get(p, q));
        if (like(p, q)) {
          const angle = coupling('jaa');
          for (const spin of [0, 1]) gates.phase([2 * p + spin, 2 * q + spin], angle);
        }
        if (opposite(p, q)) {
          const angle = coupling('jab');
          for (const spin of p === q ? [0] : [0, 1]) gates.phase([2 * p + spin, 2 * q + 1 - spin], angle);
        }
      }
    }
    return { ...gates.ansatz, starts: choosesAngles ? starts : undefined };
  },
};

/** Gates that treat both spins alike cannot make a singlet of a reference with open shells of both, such as a Néel state. */
function spinPureState(hamiltonian: Hamiltonian): string {
  const { encoding, reference, onSites } = electronsOf(hamiltonian, 'the lucj ansatz');
  if (onSites) return 'free-electrons';
  if (isHighSpin(reference)) return 'hartree-fock';
  const lowest = { alpha: range(reference.alpha.length), beta: range(reference.beta.length) };
  return determinantBits(lowest, encoding, 'lucj');
}

/** All p <= q. Pairs with the same sum share no orbital, so in this order the gates run side by side. */
function pairsByRounds(orbitals: number): number[][] {
  const roundOf = ([p, q]: number[]): number => (q === p ? 0 : q === p + 1 ? 1 + (p % 2) : 3 + ((p + q) % orbitals));
  return range(orbitals)
    .flatMap((q) => range(q + 1).map((p) => [p, q]))
    .sort((a, b) => roundOf(a) - roundOf(b));
}

/** A test, for each rotation in turn, of whether its orbitals are still filled alike, so that it would do nothing. */
function idleRotations(determinant: Determinant | undefined): (first: number) => boolean {
  if (!determinant) return () => false;
  const mixed = new Set<number>();
  return (p) => {
    const isAlike = [determinant.alpha, determinant.beta].every((own) => own.includes(p) === own.includes(p + 1));
    if (isAlike && !mixed.has(p) && !mixed.has(p + 1)) return true;
    mixed.add(p).add(p + 1);
    return false;
  };
}
