// A list of gates and blocks as a user wrote it. Its wires and names mean something only on a register.
import type { Located, Location } from '../../errors.js';
import type { Source } from '../../text/source.js';
import type { Bit } from '../circuit.js';
import type { OperationFields } from '../operation.js';
import type { LibraryGate } from '../qasm/library.js';

/** A wire's number or label. */
export type WireName = Located<string>;

export type GateList = readonly GateEntry[];

interface Entry {
  readonly where: () => Location;
  readonly name: string;
  /** Undefined where a block is used on the wires around it. */
  readonly wires: Located<readonly WireName[] | undefined>;
  /** Numbers, or the texts of expressions. */
  readonly params: readonly (number | Source)[];
  readonly controls: readonly { readonly wire: WireName; readonly value: Bit }[];
  readonly adjoint?: boolean;
  readonly repeat: number;
}

/** A gate of the table. */
export interface TableEntry extends Entry {
  readonly kind: 'table';
  readonly fields: Omit<OperationFields, 'adjoint' | 'controls' | 'parities'>;
  readonly parities?: readonly { readonly wires: readonly WireName[]; readonly value: Bit }[];
}

/** A gate that only OpenQASM and Qiskit have a name for, such as sdg and cu3. */
export interface LibraryEntry extends Entry {
  readonly kind: 'library';
  readonly gate: LibraryGate;
}

export interface BlockEntry extends Entry {
  readonly kind: 'block';
  readonly block: Block;
  /** Whether each use has its own copy of the block's parameters. */
  readonly ownParams: Located<boolean>;
}

export type GateEntry = TableEntry | LibraryEntry | BlockEntry;

/** A named list of gates. `wires` and `params` are its names for what each use gives it. */
export interface Block {
  readonly wires?: readonly string[];
  readonly params: readonly string[];
  readonly gates: GateList;
}
