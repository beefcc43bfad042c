import { quoted } from '../../file-error.js';
import type { Fields } from '../fields.js';
import { isNumber, shareOf } from '../rows.js';
import { valuesOf } from './columns.js';
import type { Header } from './header.js';

/** How a spreadsheet labels a row that sums up the others. */
const SUMMARIES = [
  'total',
  'totals',
  'subtotal',
  'grand total',
  'sum',
  'average',
  'mean',
  'count',
].flatMap((label) => [label, `${label}:`]);

const MOST_NAMED = 3;

/** Dates and times count too. */
const isFigure = (cell: string): boolean => isNumber(cell) || /^-?\d/.test(cell);

/** Where the first cell that is not empty is. */
function leadOf(fields: Fields): number {
  let at = 0;
  while (at < fields.count && fields.is(at, '')) at++;
  return at;
}

/**
 * Tells the rows of a table that are not records: units below the header, the header again, and
 * totals. An object's id may be any text, so nothing else would stop them.
 */
export class StrayRows {
  /** With only the records among its first rows. */
  readonly header: Header;
  private readonly holdsFigures: readonly boolean[];
  private readonly names: readonly string[];
  private expectsUnits: boolean;
  private readonly named: string[] = [];
  private leftOut = 0;
  /** The latest row, if it starts as a total in another language, or one with no label, would. */
  private doubtfulLine = 0;

  constructor(
    header: Header,
    private readonly target: number,
  ) {
    this.names = header.names.map((name) => name.toLowerCase());
    const below = { ...header, rows: header.rows.slice(1) };
    this.holdsFigures = this.names.map(
      (_, at) =>
        shareOf(valuesOf(header, at), isFigure) > 0.5 ||
        shareOf(valuesOf(below, at), isFigure) >= 0.5,
    );
    this.expectsUnits = this.areUnits(header.rows[0] ?? []);
    const rows = (this.expectsUnits ? below : header).rows.filter((cells) => {
      const is = (at: number, word: string) => (cells[at] ?? '').toLowerCase() === word;
      return !this.kindOf({ is }, cells.findIndex(Boolean));
    });
    this.header = { ...header, rows };
  }

  /** Sees every row, in order. */
  leavesOut(fields: Fields, line: number): boolean {
    const lead = leadOf(fields);
    const isPlain = fields.hasDigit(lead) && !fields.is(this.target, this.names[this.target]!);
    const kind = this.expectsUnits ? 'units' : !isPlain && this.kindOf(fields, lead);
    this.expectsUnits = false;
    if (kind) {
      if (this.leftOut++ < MOST_NAMED)
        this.named.push(`line ${line} (${kind}: ${quoted(fields.line)})`);
      return true;
    }
    const isOdd = this.holdsFigures[0] ? !fields.hasDigit(0) : fields.is(0, 'total');
    this.doubtfulLine = isOdd ? line : 0;
    return false;
  }

  warnings(): string[] {
    const more = this.leftOut > MOST_NAMED ? `, and ${this.leftOut - MOST_NAMED} more` : '';
    return [
      this.leftOut > 0 &&
        `Rows that are not references are left out: ${this.named.join(', ')}${more}.`,
      this.doubtfulLine > 0 &&
        `The last row, line ${this.doubtfulLine}, is read as a reference but could be a total; if it is, remove it.`,
    ].filter((warning) => warning !== false);
  }

  /** Words above every column of figures. Letters up to f could be a figure themselves. */
  private areUnits(cells: readonly string[]): boolean {
    const above = cells.filter((_, at) => this.holdsFigures[at]);
    const isUnit = (cell: string) => !/^([a-f]*|#.*|n\/?a|nan|null|none)$/i.test(cell);
    return this.names.some(Boolean) && !above.some(isFigure) && above.some(isUnit);
  }

  private kindOf(row: Pick<Fields, 'is'>, lead: number): string | undefined {
    const { names, target } = this;
    if (
      names[target] &&
      row.is(target, names[target]) &&
      names.every((name, at) => !name || row.is(at, name))
    ) {
      return 'the header again';
    }
    return this.holdsFigures[lead] && SUMMARIES.some((label) => row.is(lead, label))
      ? 'a total'
      : undefined;
  }
}
