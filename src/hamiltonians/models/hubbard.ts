import { type Determinant, type Integrals, restrictedIntegrals, SPINS } from '../../chemistry/electronic-structure.js';
import type { ElectronCounts } from '../../chemistry/molecule.js';
import { range } from '../../linalg/vectors.js';
import { type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { type FermionLayout, fromModes } from '../electronic.js';
import { createEncoding } from '../encoding.js';
import { addLadders, annihilate, create } from '../fermions.js';
import type { Encoding, Hamiltonian } from '../hamiltonian.js';
import { type Lattice, sublattices } from './lattice.js';

type HubbardSettings = { readonly hopping: number; readonly coulomb: number };

/** Integrals take the fourth power of the sites, and only a lattice small enough to simulate has use for them. */
const MAX_SITES_WITH_INTEGRALS = 32;

export function hubbard(
  lattice: Lattice,
  settings: HubbardSettings,
  counts: ElectronCounts,
  layout: FermionLayout,
): Hamiltonian {
  const plain = createEncoding({ orbitals: lattice.sites, spinOrder: layout.spinOrder });
  const { electrons, ...operator } = fromModes(onModes(lattice, settings, plain), neelState(lattice, counts), layout);
  const integrals = lattice.sites <= MAX_SITES_WITH_INTEGRALS ? integralsOf(lattice, settings) : undefined;
  return { ...operator, electrons: { ...electrons, integrals, onSites: true } };
}

function onModes({ sites, bonds }: Lattice, { hopping, coulomb }: HubbardSettings, { mode }: Encoding): PauliSentence {
  const sum = new TermSum();
  for (const { from, to, weight } of bonds) {
    for (const spin of SPINS) {
      const [a, b] = [mode(from, spin), mode(to, spin)];
      addLadders(sum, [create(a), annihilate(b)], [-hopping * weight, 0]);
      addLadders(sum, [create(b), annihilate(a)], [-hopping * weight, 0]);
    }
  }
  for (const site of range(sites)) {
    const [up, down] = [mode(site, 'alpha'), mode(site, 'beta')];
    addLadders(sum, [create(up), create(down), annihilate(down), annihilate(up)], [coulomb, 0]);
  }
  return sum.sentence(2 * sites);
}

function integralsOf({ sites: n, bonds }: Lattice, { hopping, coulomb }: HubbardSettings): Integrals {
  const [oneBody, twoBody] = [new Float64Array(n ** 2), new Float64Array(n ** 4)];
  for (const { from, to, weight } of bonds) oneBody[from * n + to] = oneBody[to * n + from] = -hopping * weight;
  for (const site of range(n)) twoBody[((site * n + site) * n + site) * n + site] = coulomb;
  return restrictedIntegrals(n, 0, { oneBody, twoBody });
}

/** Each spin fills its own sublattice first, and no site holds two electrons while another is empty. */
function neelState(lattice: Lattice, { alpha, beta }: ElectronCounts): Determinant {
  const [even, odd] = sublattices(lattice);
  const order = [...even, ...odd.toReversed()];
  const ascending = (sites: number[]): number[] => sites.sort((a, b) => a - b);
  return { alpha: ascending(order.slice(0, alpha)), beta: ascending(order.toReversed().slice(0, beta)) };
}
