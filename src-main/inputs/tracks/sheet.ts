import { parse } from 'csv-parse/sync';
import {
  ANGLE_UNITS,
  LENGTH_UNITS,
  TIME_UNITS,
  namesPosition,
  readHeading,
  unitOf,
  type Heading,
} from './headings';
import { decimalMarkOf, isNumeric, type DecimalMark } from './numbers';
import { isTimestamp, SPACED_TIMESTAMP } from './timestamps';

/** A text table, cut into cells but not yet understood. */
export interface Sheet {
  /** Empty when no row names the columns of a position. */
  headings: Heading[];
  /** Whatever stands above the rows. */
  preamble: string;
  rows: string[][];
  /** Of each row in the file, from 1. */
  lineNumbers: number[];
  decimalMark: DecimalMark;
  /** Lines of text after the last row. */
  footerLines: number[];
}

const SEPARATORS = ['\t', ';', '|', ',', ' '];
const LONGEST_PREAMBLE = 500;
const LONGEST_LINE = 20_000;
const SPACED_CELL = new RegExp(`${SPACED_TIMESTAMP.source}|"[^"]*"|\\S+(?: [([][^)\\]]{0,20}[)\\]])?`, 'gi');
const COMMENT = /^\s*(#(?!DIV\/0|N\/A|VALUE!|REF!|NUM!|NAME\?)|%|\/\/|!)+/;
const SUMMARY = /^((grand )?totals?|sum|mean|average|min|max):?$/i;

function splitLine(line: string, separator: string): string[] {
  if (line.length > LONGEST_LINE) return [line];
  if (separator === ' ') return (line.match(SPACED_CELL) ?? []).map((cell) => cell.replaceAll('"', ''));
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  const options = { delimiter: separator, relax_quotes: true, trim: true, skip_records_with_error: true };
  const cells = parse(line, options)[0] ?? line.split(separator);
  return cells.map((cell) => cell.replace(/^=?"(.*)"$/, '$1').trim());
}

const isValue = (cell: string): boolean => isNumeric(cell) || isTimestamp(cell);
const isRow = (cells: string[]): boolean => cells.filter(isValue).length >= 2;

function spread<Item>(items: Item[], count: number): Item[] {
  const step = Math.ceil(items.length / count);
  return items.filter((_, at) => at % step === 0);
}

/** The separators that yield rows, and the rows' usual width. Most values and fewest other cells come first. */
function likelyCuts(lines: string[]): { separator: string; width: number }[] {
  const sample = spread(
    lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)),
    100,
  );
  const cuts = SEPARATORS.map((separator) => {
    const rows = sample.map((line) => splitLine(line, separator)).filter(isRow);
    const width = rows.map((cells) => cells.length).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
    const score = rows.flat().reduce((sum, cell) => sum + (isValue(cell) ? 1 : cell ? -0.4 : 0), 0);
    return { separator, width, score, rows: rows.length };
  });
  const mostRows = Math.max(...cuts.map(({ rows }) => rows));
  return cuts.filter(({ rows }) => rows >= mostRows / 2).sort((a, b) => b.score - a.score);
}

function headingCells(line: string, separator: string, width: number): string[] {
  const bare = line.replace(COMMENT, '');
  const cells = splitLine(bare, separator);
  if (cells.length === width || (separator !== ' ' && cells.length > 1)) return cells;
  // Headings of several words in an aligned table, or a comment that is not separated like the rows.
  const others = [bare.trim().split(/\s{2,}|\t/), ...SEPARATORS.map((other) => splitLine(bare, other))];
  return others.find((other) => other.length === width) ?? [];
}

function isUnitRow(cells: string[]): boolean {
  const units = [...LENGTH_UNITS, ...ANGLE_UNITS, ...TIME_UNITS];
  return !cells.some(isValue) && cells.some((cell) => unitOf(readHeading(cell), units));
}

/** The last row of headings above the first row of values, with the units beneath it if it has any. */
function findHeadings(
  lines: string[],
  separator: string,
  width: number,
  isHeader: (headings: Heading[]) => boolean,
): { at: number; cells: string[] } {
  let found = { at: -1, cells: [] as string[] };
  for (const [at, line] of lines.slice(0, LONGEST_PREAMBLE).entries()) {
    const cells = headingCells(line, separator, width);
    if (isRow(cells) && !COMMENT.test(line)) {
      if (found.at >= 0 && cells.length >= width) break;
    } else if (isHeader(cells.map(readHeading))) {
      found = { at, cells };
    } else if (found.at >= 0 && at === found.at + 1 && isUnitRow(cells)) {
      found = { at, cells: found.cells.map((name, column) => `${name} ${cells[column] ?? ''}`.trim()) };
    }
  }
  return found;
}

function linesOf(text: string): string[] {
  return text
    .replace(/[\uFEFF\u200B\0]/g, '')
    .replaceAll('\x1A', '')
    .replace(/(?<=^|[,;\t])"[^"]{0,200}"(?=[,;\t]|$)/gm, (quoted) => quoted.replace(/[\r\n]+/g, ' '))
    .split(/\r{0,2}\n|\r/);
}

export function readSheet(text: string, isHeader: (headings: Heading[]) => boolean = namesPosition): Sheet {
  const lines = linesOf(text);
  const cuts = likelyCuts(lines).map((cut) => ({
    ...cut,
    header: findHeadings(lines, cut.separator, cut.width, isHeader),
  }));
  const { separator, width, header } = cuts.find((cut) => cut.header.at >= 0) ?? cuts[0];
  // Columns that a user adds to a wide table may be missing from some rows.
  const fewestCells = Math.min(width, 7);
  const rows: string[][] = [];
  const lineNumbers: number[] = [];
  for (let at = header.at + 1; at < lines.length && width > 0; at++) {
    if (!/[\p{L}\p{N}]/u.test(lines[at]) || COMMENT.test(lines[at])) continue;
    const cells = splitLine(lines[at], separator);
    const isTitle =
      rows.length === 0 &&
      (header.at >= 0 ? !cells.some(isValue) : !isRow(cells) || cells.length < fewestCells);
    if (isTitle || (cells.length > 1 && cells.every((cell, column) => cell === header.cells[column])))
      continue;
    rows.push(cells);
    lineNumbers.push(at + 1);
  }
  const footerLines: number[] = [];
  const isFooter = (cells: string[]): boolean => !isRow(cells) || cells.some((cell) => SUMMARY.test(cell));
  while (rows.length > 0 && isFooter(rows[rows.length - 1])) {
    rows.pop();
    footerLines.push(lineNumbers.pop() ?? 0);
  }
  return {
    headings: header.cells.map(readHeading),
    preamble: lines.slice(0, (lineNumbers[0] ?? 1) - 1).join('\n'),
    rows,
    lineNumbers,
    decimalMark: decimalMarkOf(spread(rows, 200).flat()),
    footerLines: footerLines.reverse(),
  };
}
