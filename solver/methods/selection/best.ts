import { Incumbent } from '../../core/incumbent.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import type { Booked, Hardship, Selection } from './problem.ts';
import { hardshipOf } from './worst.ts';

export interface Chosen {
  readonly booked: Booked;
  readonly hardship: Hardship;
  /** No booking costs less. −Infinity where nothing is known. */
  readonly bound: number;
}

export function evaluated(selection: Selection, booked: Booked): Chosen {
  return { booked, hardship: hardshipOf(selection, booked), bound: -Infinity };
}

/** The best booking so far. Every method offers its bookings here. */
export class Best {
  readonly selection: Selection;
  private readonly incumbent: Incumbent<Chosen>;

  constructor(selection: Selection, first: Booked, onImprove?: (chosen: Chosen) => void) {
    this.selection = selection;
    this.incumbent = new Incumbent(evaluated(selection, first), ({ hardship }) => -hardship.cost, onImprove);
    onImprove?.(this.chosen);
  }

  get chosen(): Chosen {
    return this.incumbent.best;
  }

  get cost(): number {
    return -this.incumbent.value;
  }

  isProvenBy(bound: number): boolean {
    return cannotBeat(-bound, -this.cost);
  }

  offer(booked: Booked): Hardship {
    const chosen = evaluated(this.selection, booked);
    this.incumbent.offer(chosen);
    return chosen.hardship;
  }
}
