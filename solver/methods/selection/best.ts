import { cannotBeat } from '../../core/lp/tree.ts';
import type { Booked, Hardship, Selection } from './problem.ts';
import { hardshipOf } from './worst.ts';

export interface Chosen {
  readonly booked: Booked;
  readonly hardship: Hardship;
  /** No booking costs less. −Infinity where nothing is known. */
  readonly bound: number;
}

/** The best booking so far. Every method offers its bookings here. */
export class Best {
  chosen: Chosen;
  readonly selection: Selection;
  private readonly onImprove?: (chosen: Chosen) => void;

  constructor(selection: Selection, first: Booked, onImprove?: (chosen: Chosen) => void) {
    this.selection = selection;
    this.onImprove = onImprove;
    this.chosen = { booked: first, hardship: hardshipOf(selection, first), bound: -Infinity };
    onImprove?.(this.chosen);
  }

  get cost(): number {
    return this.chosen.hardship.cost;
  }

  isProvenBy(bound: number): boolean {
    return cannotBeat(-bound, -this.cost);
  }

  offer(booked: Booked): Hardship {
    const hardship = hardshipOf(this.selection, booked);
    if (hardship.cost < this.cost - 1e-9) {
      this.chosen = { booked, hardship, bound: -Infinity };
      this.onImprove?.(this.chosen);
    }
    return hardship;
  }
}
