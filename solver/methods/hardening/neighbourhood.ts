import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import type { Selection } from '../selection/problem.ts';

/** `low` stands for the scenarios' prices too. */
export type Moving = 'now' | 'low' | 'rise';

/** Each figure of a moving list may be off by this much, between 0 and the cap, and no list's sum may grow. */
export interface Leeway {
  readonly by: number;
  readonly cap: number;
  readonly moving: readonly Moving[];
}

/** A figure of the instance, as a column. */
export interface Figure {
  readonly column: number;
  readonly least: number;
  readonly most: number;
}

/** The instances near a given one, as columns of a program. */
export class Neighbourhood {
  readonly now: readonly Figure[];
  readonly low: readonly Figure[];
  readonly rise: readonly Figure[];
  readonly scenarios: readonly (readonly Figure[])[];
  private readonly selection: Selection;

  constructor(program: LinearProgram, selection: Selection, { by, cap, moving }: Leeway) {
    function listOf(part: Moving, figures: Float64Array): Figure[] {
      const reach = moving.includes(part) ? by : 0;
      const list = Array.from(figures, (figure) => {
        const [least, most] = [Math.max(0, figure - reach), Math.max(figure, Math.min(cap, figure + reach))];
        return { column: program.addColumn(0, least, most), least, most };
      });
      program.addRow(-Infinity, sum(figures), weighted(list, 1));
      return list;
    }
    this.selection = selection;
    [this.now, this.low, this.rise] = (['now', 'low', 'rise'] as const).map((part) => listOf(part, selection[part]));
    this.scenarios = selection.uncertainty.kind === 'scenarios' ? selection.uncertainty.prices.map((prices) => listOf('low', prices)) : [];
  }

  instanceAt(values: Float64Array): Selection {
    const read = (list: readonly Figure[]): Float64Array =>
      Float64Array.from(list, ({ column, least, most }) => Math.max(least, Math.min(most, values[column])));
    const { uncertainty } = this.selection;
    const moved = { ...this.selection, now: read(this.now), rise: read(this.rise) };
    return uncertainty.kind === 'scenarios'
      ? { ...moved, uncertainty: { ...uncertainty, prices: this.scenarios.map(read) } }
      : { ...moved, low: read(this.low) };
  }
}

export const weighted = (figures: readonly Figure[], weight: number): Terms => figures.map(({ column }) => [column, weight]);
