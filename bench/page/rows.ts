import { formatList } from '../../model/format.ts';
import { sum } from '../../solver/core/numbers.ts';
import { median } from '../sensors/totals.ts';
import { figure, type ReportRow } from '../suite.ts';

const amountIn = (cell: string): number => Number.parseFloat(cell.replace(/^over /, ''));

/** Some of a suite's rows, and the figures that sum them up. A column is named by its heading. */
export class Rows {
  readonly all: readonly ReportRow[];

  constructor(all: readonly ReportRow[]) {
    this.all = all;
  }

  get count(): number {
    return this.all.length;
  }

  cells(column: string): string[] {
    return this.all.map((row) => (column in row ? String(row[column]) : '–'));
  }

  where(column: string, pattern: RegExp): Rows {
    const cells = this.cells(column);
    return new Rows(this.all.filter((_, at) => pattern.test(cells[at])));
  }

  /** A cell with no figure is NaN, so that it cannot meet a target. */
  amounts(column: string): number[] {
    return this.cells(column).map(amountIn);
  }

  mean(column: string): number {
    return this.total(column) / this.count;
  }

  total(column: string): number {
    return sum(this.amounts(column), (amount) => amount);
  }

  most(column: string): number {
    return Math.max(...this.amounts(column));
  }

  average(column: string, digits = 2): string {
    return figure(this.mean(column), digits);
  }

  median(column: string): string {
    return figure(median(this.amounts(column)));
  }

  each(column: string): string {
    return formatList(this.cells(column), 'and', this.count);
  }

  /** From the least to the greatest, as they were printed. */
  span(column: string): string {
    const sorted = this.cells(column)
      .filter((cell) => !Number.isNaN(amountIn(cell)))
      .sort((a, b) => amountIn(a) - amountIn(b));
    return [...new Set([sorted.at(0) ?? '–', sorted.at(-1) ?? '–'])].join(' to ');
  }

  tally(column: string, pattern: RegExp): string {
    return `${this.where(column, pattern).count} of ${this.count}`;
  }
}
