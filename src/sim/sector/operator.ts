// A Hamiltonian among all determinants with its electron counts, for eigensolvers. A tapered one stays in its irrep.
import { occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons, Hamiltonian, Operator } from '../../hamiltonians/hamiltonian.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { KernelContext } from './context.js';
import { lackOfRoom, productSeconds, tooManyOrbitals, tooManyStrings } from './cost.js';
import { cheapestForm, type Projection, project } from './projection.js';
import { Space } from './space.js';
import type { RealOperator } from './split-operator.js';
import { Translator } from './translator.js';

/** About how many products an eigensolver takes, which decides whether threads pay. */
const TYPICAL_PRODUCTS = 25;

export interface Sector {
  readonly kind: 'sector';
  /** Its determinants, in their order, are the entries of a vector. */
  readonly space: Space;
  readonly dimension: number;
  readonly complex: boolean;
  /** The rough time of one product on one thread. */
  readonly seconds: number;
  /** The Hamiltonian, or the block of another operator. */
  open(threads?: number, operator?: Operator): Promise<LinearOperator>;
  /** With as many threads as pay for an eigensolver. */
  startContext(threads?: number): Promise<KernelContext>;
  /** The Hamiltonian in a part of the space that it never leaves. Closing it leaves the context open. */
  openPart(part: Space, context: KernelContext): Promise<LinearOperator>;
}

export type SectorPlan =
  Sector | { readonly kind: 'not-conserved' } | { readonly kind: 'too-large'; readonly reason: string };

/**
 * How the Hamiltonian would be applied in its sector. It is quick, and allocates nothing large until the plan is
 * opened. Each of the `fixed` sets of orbitals keeps the parity that its electrons have in the reference.
 */
export function planSector(
  hamiltonian: Hamiltonian,
  { encoding, reference }: Electrons,
  fixed: readonly number[] = [],
): SectorPlan {
  const tooWide = tooManyOrbitals(encoding.orbitals);
  if (tooWide) return { kind: 'too-large', reason: tooWide };
  const translator = new Translator(encoding);
  const member = translator.split(occupationOf(encoding, reference));
  const tooMany = tooManyStrings(encoding.orbitals, member);
  if (tooMany) return { kind: 'too-large', reason: tooMany };
  const symmetries = translator.taperedSymmetries().map((modes) => translator.split(modes));
  const space = new Space(encoding.orbitals, member, [
    ...symmetries,
    ...fixed.map((set) => ({ alpha: set, beta: set })),
  ]);
  const noRoom = lackOfRoom(space, { vectors: 2, hasIntegrals: hamiltonian.electrons?.integrals !== undefined });
  if (noRoom) return { kind: 'too-large', reason: noRoom };

  const projection = project(cheapestForm(hamiltonian), space, translator);
  if (!projection.isClosed()) return { kind: 'not-conserved' };
  const complex = projection.imaginary !== undefined;
  const seconds = (complex ? 4 : 1) * productSeconds(space);
  return {
    kind: 'sector',
    space,
    dimension: space.dimension,
    complex,
    seconds,
    async open(threads, operator) {
      const context = await KernelContext.start(threads, (operator ? 1 : TYPICAL_PRODUCTS) * seconds);
      const block = await sectorOperator(operator ? project(operator, space, translator) : projection, space, context);
      return { ...block, close: () => context.close() };
    },
    startContext: (threads) => KernelContext.start(threads, TYPICAL_PRODUCTS * seconds),
    openPart: (part, context) => sectorOperator(part === space ? projection : projection.within(part), part, context),
  };
}

async function sectorOperator(projection: Projection, space: Space, context: KernelContext): Promise<LinearOperator> {
  const real = await projection.real(context);
  const imaginary = await projection.imaginary?.(context);
  const [source, target] = [context.vector(space.size), context.vector(space.size)];
  const offsets = space.offsets();
  const parts = imaginary ? 2 : 1;

  /** Adds a multiple of an operator times `source` to the real or the imaginary part of `image`. */
  const add = async (image: Float64Array, to: number, scale: number, operator: RealOperator): Promise<void> => {
    await operator.apply(source, target);
    for (let at = 0; at < offsets.length; at++) image[parts * at + to] += scale * target.values[offsets[at]];
  };
  return {
    dimension: space.dimension,
    complex: parts === 2,
    diagonal() {
      real.writeDiagonal(target);
      return new Float64Array(offsets.length).map((_, at) => target.values[offsets[at]]);
    },
    async apply(vector, image) {
      image.fill(0);
      for (let part = 0; part < parts; part++) {
        for (let at = 0; at < offsets.length; at++) source.values[offsets[at]] = vector[parts * at + part];
        await add(image, part, 1, real);
        if (imaginary) await add(image, 1 - part, part === 0 ? 1 : -1, imaginary);
      }
    },
    close() {
      for (const operator of [real, imaginary]) operator?.release();
      for (const { address } of [source, target]) context.heap.release(address);
    },
  };
}
