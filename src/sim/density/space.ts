// Density matrices as their 4^n real Pauli coefficients, Tr(rho P), which take half the memory of a complex matrix.
// Wire q is bits 2q and 2q + 1 of an index.
import { popcount32 } from '../../pauli/bits.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Kernel } from '../../wasm/board.js';
import { Heap } from '../../wasm/heap.js';
import type { Team } from '../../wasm/team.js';
import * as Layout from '../kernels/density/layout.js';
import { type FusedMap, varies } from './fuse.js';
import { MAX_MAPS, type MapPass, type MapTiling, mapPassesOf, tilingFor } from './passes.js';
import { IDENTITY_TRANSFER, inverseTransfer } from './transfer.js';

/** A tile needs two wires for a CNOT, and its lanes a third. */
const MIN_WIRES = 3;

/** The tiles between two chances to be interrupted. */
const BATCH = 128;

const RECORD_NUMBERS = Layout.RECORD_BYTES / 8;
const MATRIX_NUMBERS = Layout.MATRIX_BYTES / 8;

export const densityBytes = (qubits: number): number => 8 * 4 ** Math.max(qubits, MIN_WIRES);

/** The bits of a mask of wires, each moved to the lower bit of its wire in an index. */
export function spread(wires: number): number {
  let index = 0;
  for (let wire = 0; wires >> wire; wire++) index |= ((wires >> wire) & 1) << (2 * wire);
  return index;
}

/** The vectors of coefficients in one heap, each known by its address, and the passes over them. */
export class DensitySpace {
  readonly bytes: number;
  private readonly wires: number;
  private readonly heap = new Heap();
  private readonly kernels = this.heap.kernels<Record<'forward' | 'backward', Kernel>>('density');
  private readonly tiling: MapTiling;
  private readonly tiles: number;
  private readonly scratch: number;
  private readonly records = this.heap.allocate(MAX_MAPS * Layout.RECORD_BYTES);
  private readonly recordNumbers = this.heap.float64(this.records, MAX_MAPS * RECORD_NUMBERS);
  private readonly recordIntegers = this.heap.uint32(this.records, 2 * MAX_MAPS * RECORD_NUMBERS);
  private readonly slopes: number;

  /** The space owns `team`, and closes it. Tests give a small `tiling`, so that small states take the paths of large ones. */
  constructor(
    qubits: number,
    readonly team: Team,
    tiling?: MapTiling,
  ) {
    this.wires = Math.max(qubits, MIN_WIRES);
    this.bytes = densityBytes(qubits);
    this.tiling = tiling ?? tilingFor(this.wires);
    const tileBytes = 16 * 4 ** this.tiling.wires;
    this.tiles = this.bytes / tileBytes;
    this.scratch = this.heap.allocate(2 * team.threads * tileBytes, tileBytes);
    this.slopes = this.heap.allocate(Math.min(BATCH, this.tiles) * MAX_MAPS * Layout.MATRIX_BYTES);
  }

  allocate(): number {
    return this.heap.allocate(this.bytes, Math.min(this.bytes, 4096));
  }

  view(vector: number): Float64Array {
    return this.heap.float64(vector, this.bytes / 8);
  }

  copy(target: number, source: number): void {
    this.view(target).set(this.view(source));
  }

  /** Writes the all-zero state, in which each word of I and Z has the coefficient 1. */
  reset(vector: number): void {
    const coefficients = this.view(vector).fill(0);
    for (let wires = 0; wires < 2 ** this.wires; wires++) coefficients[2 * spread(wires)] = 1;
  }

  mapPassesOf(maps: readonly FusedMap[]): MapPass[] {
    return mapPassesOf(maps, this.wires, this.tiling);
  }

  async forward(pass: MapPass, angles: Float64Array, state: number): Promise<void> {
    const placement = this.load(pass, angles, false);
    for (let first = 0; first < this.tiles; first += BATCH) {
      this.team.run(this.kernels.forward, Math.min(BATCH, this.tiles), first, ...placement, state);
      await yieldToEventLoop();
    }
  }

  /** Undoes the pass on both vectors, and writes the derivatives by its angles. A pass without angles needs no state. */
  async backward(
    pass: MapPass,
    angles: Float64Array,
    { state, costate }: { state?: number; costate: number },
    slopes: Float64Array,
  ): Promise<void> {
    const { maps } = pass;
    const placement = this.load(pass, angles, state !== undefined);
    const items = Math.min(BATCH, this.tiles);
    const parts = this.heap.float64(this.slopes, items * maps.length * MATRIX_NUMBERS);
    const varying = maps.flatMap((map, k) => (varies(map) ? { map, k, sums: IDENTITY_TRANSFER.map(() => 0) } : []));
    for (let first = 0; first < this.tiles; first += BATCH) {
      parts.fill(0);
      this.team.run(this.kernels.backward, items, first, ...placement, state ?? 0, costate, this.slopes);
      for (const { k, sums } of varying) {
        for (let at = k * MATRIX_NUMBERS; at < parts.length; at += maps.length * MATRIX_NUMBERS)
          for (let i = 0; i < MATRIX_NUMBERS; i++) sums[4 + i] += parts[at + i];
      }
      await yieldToEventLoop();
    }
    for (const { map, sums } of varying) map.differentiate(angles, sums, slopes);
  }

  async close(): Promise<void> {
    await this.team.close();
    this.heap.close();
  }

  /** Writes the pass's records, and gives the arguments that both kernels begin with. */
  private load({ wires, maps }: MapPass, angles: Float64Array, withInverses: boolean): number[] {
    const { recordNumbers: numbers, recordIntegers: integers } = this;
    const strideOf = (wire: number): number => 16 << (2 * popcount32(wires & ((1 << wire) - 1)));
    for (const [k, map] of maps.entries()) {
      const record = k * Layout.RECORD_BYTES;
      const [matrix, inverse] = [(record + Layout.MATRIX) / 8, (record + Layout.INVERSE) / 8];
      const kind = (record + Layout.KIND) / 4;
      integers[(record + Layout.STRIDE) / 4] = strideOf(map.kind === 'cnot' ? map.control : map.wire);
      if (map.kind === 'cnot') {
        integers[kind] = Layout.CNOT;
        integers[(record + Layout.TARGET_STRIDE) / 4] = strideOf(map.target);
        numbers[matrix] = 1 - map.depolarizing;
        numbers[inverse] = 1 / numbers[matrix];
      } else {
        integers[kind] = (map.isShifted ? Layout.SHIFTED : 0) | (map.varies ? Layout.VARIES : 0);
        const transfer = map.matrix(angles);
        numbers.set(transfer.slice(4), matrix);
        if (withInverses) numbers.set(inverseTransfer(transfer).slice(4), inverse);
      }
    }
    const lane = 8 * spread(~wires & (wires + 1));
    return [8 * 3 * spread(wires), lane, this.records, maps.length, this.scratch];
  }
}
