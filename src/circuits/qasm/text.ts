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
