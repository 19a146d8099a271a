/** What every master over whole shifts shares, whatever its rows: the columns so far, the rounds of pricing, and the choices of a dive. */
import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, LinearSolution, Terms } from '../../core/lp/highs.ts';
import { highest } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';

export interface Share<Column> {
  readonly column: Column;
  readonly share: number;
}

export class RestrictedProgram<Column> {
  private readonly program: LinearProgram;
  private readonly entries = new Map<Column, { index: number; open: boolean }>();

  constructor(program: LinearProgram) {
    this.program = program;
  }

  has(column: Column): boolean {
    return this.entries.has(column);
  }

  /** With `copies` it takes whole values, up to that many. */
  add(column: Column, worth: number, terms: Terms, copies?: number): void {
    const { program } = this;
    const index = copies === undefined ? program.addColumn(worth, 0, Infinity, terms) : program.addInteger(worth, copies, terms);
    this.entries.set(column, { index, open: true });
  }

  /** A row that allows at most one in all of the columns that pass. Later columns must bring their own terms. */
  addAtMostOne(counts: (column: Column) => boolean): number {
    return this.program.addRow(
      -Infinity,
      1,
      [...this.entries].filter(([column]) => counts(column)).map(([, { index }]) => [index, 1]),
    );
  }

  /** Opens just the columns that pass. */
  restrict(allows: (column: Column) => boolean): void {
    for (const [column, entry] of this.entries) {
      if (entry.open === allows(column)) continue;
      entry.open = !entry.open;
      this.program.boundColumn(entry.index, 0, entry.open ? Infinity : 0);
    }
  }

  /** Solves again each time that the caller has added columns. It ends where the program could not be solved. */
  *rounds(budget: Budget): Generator<LinearSolution> {
    for (this.program.prefer('dual'); ; this.program.prefer('primal')) {
      const solution = this.program.solve(budget);
      if (typeof solution === 'string') return;
      yield solution;
    }
  }

  /** A column that came after the solution has no share in it. */
  sharesIn({ values }: Pick<LinearSolution, 'values'>): Share<Column>[] {
    return [...this.entries].flatMap(([column, { index }]) => (values[index] > 1e-7 ? [{ column, share: values[index] }] : []));
  }
}

/** The column that a dive settles next: the largest share, give or take some noise. */
export function likeliest<Column>(shares: readonly Share<Column>[], noise: number, random: Random): Column | undefined {
  return highest(shares, ({ share }) => Math.min(1, share) + noise * random.fraction())?.column;
}

/** For a dive near a plan: some of its columns by lot, and the rest. */
export function freeSome<Column>(
  columns: readonly Column[],
  [fewest, most]: readonly [number, number],
  random: Random,
): { freed: Column[]; kept: Column[] } {
  const shuffled = random.shuffled(columns);
  const count = fewest + (most > fewest ? random.below(most - fewest + 1) : 0);
  return { freed: shuffled.slice(0, count), kept: shuffled.slice(count) };
}
