// An orbital rotation is many stretches in which nothing involves both spins. So each spin can go through all of them
// by itself, in one pass over the amplitudes.
import { SPINS, type Spin } from '../../../chemistry/electronic-structure.js';
import { addScaled } from '../../../linalg/vectors.js';
import { paritySign32 } from '../../../pauli/bits.js';
import type { HeapVector, KernelContext } from '../context.js';
import type { StringClass } from '../pairing.js';
import type { SectorRotation } from '../recogniser.js';
import type { Space } from '../space.js';
import type { Parts } from './phases.js';

/** As in kernels/sector/sweep.ts. */
const LANES = 16;
const STRING_BYTES = 16 * LANES;
const MIX_DOUBLES = 5;

/** The strings that a rotation mixes: for each pair the first, the second, and the sign. */
export interface SpinRotation {
  readonly spin: Spin;
  readonly links: Int32Array;
}

/** Rotations with their angles, and then a phase for each string of either spin. */
export interface SweepLayer {
  readonly rotations: readonly SpinRotation[];
  readonly angles: Float64Array;
  readonly phases?: Readonly<Record<Spin, Float64Array>>;
}

export class SpinSweeper {
  private readonly known = new Map<StringClass, SpinRotation>();

  constructor(
    private readonly space: Space,
    private readonly context: KernelContext,
  ) {}

  /** Undefined unless the space is one block, and each rotation is blind to one spin. */
  rotationsOf(rotations: readonly SectorRotation[]): SpinRotation[] | undefined {
    const { space } = this;
    const isBlind = ({ spin, flips, z, members }: StringClass): boolean =>
      flips === 0 && z === 0 && members.length === space[spin].all.length;
    const found = rotations.flatMap(({ pairing }) => {
      // A spin with no electrons, or no holes, has nothing to mix.
      if (pairing.length === 0) return { spin: SPINS[0], links: new Int32Array() };
      const [{ rows, columns }] = pairing;
      const moved = isBlind(columns) ? rows : isBlind(rows) ? columns : undefined;
      return moved && pairing.length === 1 ? this.rotationOf(moved) : [];
    });
    return space.blocks.length === 1 && found.length === rotations.length ? found : undefined;
  }

  apply(layers: readonly SweepLayer[], [re, im]: Parts<HeapVector>): void {
    const { heap, team, kernels } = this.context;
    const [{ rows, columns, stride }] = this.space.blocks;
    for (const spin of SPINS) {
      const shape = spin === 'alpha' ? [rows, 8 * stride, columns, 8] : [columns, 8, rows, 8 * stride];
      const [strings, , lanes] = shape;
      const own = layers.flatMap(({ rotations }) => rotations.filter((rotation) => rotation.spin === spin));
      const length = (MIX_DOUBLES * own.reduce((sum, { links }) => sum + links.length, 0)) / 3;
      const tables = heap.allocate(8 * (length + 2 * strings));
      writeTables(layers, spin, heap.float64(tables, length + 2 * strings), strings);
      const scratch = heap.allocate(team.threads * strings * STRING_BYTES);
      const end = tables + 8 * length;
      const record = heap.store(Uint32Array.of(re.address, im.address, ...shape, tables, end, end, scratch));
      team.run(kernels.sweepPanel, Math.ceil(lanes / LANES), record);
      for (const address of [record, scratch, tables]) heap.release(address);
    }
  }

  private rotationOf(moved: StringClass): SpinRotation {
    const { spin, flips, z, members } = moved;
    const strings = this.space[spin];
    const linkOf = (from: number): number[] => {
      const string = strings.all[from];
      return [from, strings.indexOf(string ^ flips), paritySign32(string & z)];
    };
    const rotation = this.known.get(moved) ?? { spin, links: Int32Array.from(members.flatMap(linkOf)) };
    this.known.set(moved, rotation);
    return rotation;
  }
}

/** The mixes, and then the last phases. A string's phase is owed until it meets another, to which only the difference matters. */
function writeTables(layers: readonly SweepLayer[], spin: Spin, tables: Float64Array, strings: number): void {
  const words = new Uint32Array(tables.buffer, tables.byteOffset, 2 * tables.length);
  const owed = new Float64Array(strings);
  let at = 0;
  for (const { rotations, angles, phases } of layers) {
    for (const [k, { spin: own, links }] of rotations.entries()) {
      if (own !== spin) continue;
      const [cos, sin] = [Math.cos(angles[k] / 2), Math.sin(angles[k] / 2)];
      for (let link = 0; link < links.length; link += 3, at += MIX_DOUBLES) {
        const from = links[link];
        const to = links[link + 1];
        words[2 * at] = STRING_BYTES * from;
        words[2 * at + 1] = STRING_BYTES * to;
        tables[at + 1] = cos;
        tables[at + 2] = sin * links[link + 2];
        tables[at + 3] = Math.cos(owed[to] - owed[from]);
        tables[at + 4] = Math.sin(owed[to] - owed[from]);
        owed[to] = owed[from];
      }
    }
    if (phases) addScaled(owed, 1, phases[spin]);
  }
  for (const phase of owed) {
    tables[at++] = Math.cos(phase);
    tables[at++] = Math.sin(phase);
  }
}
