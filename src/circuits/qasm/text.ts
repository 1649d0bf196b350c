// An OpenQASM program as tokens: its comments, pragmas and annotations, and its version.
import { quote } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { failAt, type Source, warnAt } from '../../text/source.js';
import { Tokens } from '../tokens.js';
import type { Version } from './library.js';

export type WarnAt = (at: { readonly offset: number }, problem: string) => void;

/** A comment, a pragma or an annotation. */
const SKIPPED_LINE = /(?:\/\/|#?pragma(?![\p{L}\p{N}_])|@(?<=^[ \t]{0,200}@)\p{L}).*/muy;
/** Braket writes a gate given by its matrix, and noise, as pragmas. */
const ACTING_PRAGMA = /^#?pragma\s+braket\s+(unitary|noise)\b/;
const IDLE_LINE = /^\/\/|^#?pragma\s+braket\s+(result|verbatim)\b/;

/** Each problem is told once, at its first place, however often a loop or a file repeats it. */
export function warningOnce(source: Source, warn: Warn): WarnAt {
  const told = new Set<string>();
  return ({ offset }, problem) => {
    if (!told.has(problem)) warnAt(source, offset, problem, warn);
    told.add(problem);
  };
}

export function tokensOf(source: Source, warn: WarnAt): Tokens {
  const { text } = source;
  return new Tokens(source, (offset) => {
    if (text.startsWith('/*', offset)) {
      const end = text.indexOf('*/', offset + 2);
      return end === -1 ? failAt(source, offset, 'this comment is never closed with */') : end + 2;
    }
    SKIPPED_LINE.lastIndex = offset;
    const [line] = SKIPPED_LINE.exec(text) ?? [''];
    if (!line) return offset;
    const action = ACTING_PRAGMA.exec(line)?.[1];
    if (action)
      failAt(
        source,
        offset,
        `Braket's ${action} pragma acts on the qubits, and is not supported; remove it, or write it as gates`,
      );
    if (!IDLE_LINE.test(line))
      warn({ offset }, `skipping the lines that begin ${quote(line.split(/\s/, 1)[0])}, which are for other programs`);
    return offset + line.length;
  });
}

/** What the header says. Without one, the first word that belongs to a version tells. */
export function versionOf(source: Source): Version {
  const tokens = tokensOf(source, () => {});
  if (tokens.next.text.toUpperCase() === 'OPENQASM') {
    tokens.take();
    return tokens.next.text.startsWith('2') ? 2 : 3;
  }
  while (tokens.next.kind !== 'end') {
    const { text } = tokens.take();
    if (/^(qreg|opaque)$|qelib1\.inc/.test(text)) return 2;
    if (/^(qubit|input|const)$|stdgates\.inc/.test(text)) break;
  }
  return 3;
}

const FRACTION = /(?<![\p{L}\p{N}_.])(?<![*/]\s*)\d+ ?\/ ?\d+(?![.\de])/u;
/** Qiskit declares its parameters so, and has no classical variables. */
const QISKIT_OPENING =
  /^OPENQASM 3(?:\.0)?;\s+include "stdgates\.inc";\s[\s\S]*?(?:^input float\[64\] |\b_gate_q_0\b)/m;
const CLASSICAL_INTEGERS = /\b(?:const|u?int|for)\b|\^/;

/**
 * The version whose rules the expressions follow. Two kinds of program mean fractions under a version 3 header:
 * Qiskit's, in which SymPy prints t/2 + 1/2, and those of a config of format version 1, which also mean powers by ^.
 */
export function expressionVersionOf(source: Source, acceptsAmbiguity: boolean, warn: WarnAt): Version {
  if (versionOf(source) === 2) return 2;
  const text = source.text.replace(/\/\/.*/g, (comment) => ' '.repeat(comment.length));
  const found = FRACTION.exec(text) ?? (acceptsAmbiguity ? /\^/.exec(text) : null);
  if (!found) return 3;
  if (!acceptsAmbiguity && (!QISKIT_OPENING.test(text) || CLASSICAL_INTEGERS.test(text))) return 3;
  const reason = acceptsAmbiguity ? 'the config has format_version 1' : 'this looks like a program from Qiskit';
  const reading = found[0] === '^' ? 'a power, and not as the XOR' : 'a fraction, and not as the integer division';
  warn({ offset: found.index }, `${quote(found[0])} is read as ${reading} of OpenQASM 3, since ${reason}`);
  return 2;
}
