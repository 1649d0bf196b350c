// A spreadsheet writes its errors with a #, which would otherwise start a comment and hide the term.
import { failAt, type Source } from '../../text/source.js';
import { matchAt } from './scan.js';

/** The errors of Excel, LibreOffice and Google Sheets, in English and some other languages. */
const NAMES = [
  'N/[ADB]|NV|Н/Д|GETTING_DATA',
  '[¡¿]?(?:REF|VALUE|NAME|NUM|NULL|DIV/0|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR)[!?]',
  '[¡¿]?(?:WERT|BEZUG|ZAHL|VALEUR|NOM|NOMBRE|NOME|VALOR|VALORE|RIF|NÚM|WAARDE|ЗНАЧ|ССЫЛКА|ДЕЛ/0|ЧИСЛО|ИМЯ)[!?]',
];
const WORD = String.raw`"?[ixyz][ixyz\d ]*"?`;
const NAMED_ERROR = new RegExp(String.raw`#(?:${NAMES.join('|')})(?![\p{L}\d])`, 'iuy');
/** A cell that is too narrow shows only #. It is told from a ruled comment by the word beside it. */
const BEFORE_WORD = new RegExp(
  String.raw`(?:#{4,255}(?= )|#{2,255}(?="?[\t,;]))(?="?[ \t,;]+${WORD}[\t\r,;]*$)`,
  'imy',
);
const AFTER_WORD = new RegExp(String.raw`(?<=^${WORD}[ \t,;]"?)#{3,255}(?="?[ \t\r,;]*$)`, 'imy');

/** Refuses the comment that starts at an offset, if it is really a spreadsheet's error. */
export function refuseErrorCell(source: Source, offset: number): void {
  const [cell] =
    matchAt(NAMED_ERROR, source, offset) ??
    matchAt(BEFORE_WORD, source, offset) ??
    matchAt(AFTER_WORD, source, offset) ??
    [];
  if (cell === undefined) return;
  const advice = cell.endsWith('#') ? 'widen the column' : 'mend the cell';
  failAt(source, offset, `${cell.slice(0, 20)} is a spreadsheet's error in place of a value; ${advice} and save again`);
}

export function refuseErrorCells(source: Source): void {
  for (const { index } of source.text.matchAll(/#.*/g)) refuseErrorCell(source, index);
}
