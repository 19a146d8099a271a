import type { Budget } from '../../core/budget.ts';
import { type Chosen, evaluated } from './best.ts';
import { type Booked, itemsOf, type Selection } from './problem.ts';

function* neighboursOf({ need, swaps }: Selection, booked: Booked): Generator<Booked> {
  const [kept, open] = [itemsOf(booked), itemsOf(booked, 0)];
  for (const out of kept) for (const into of open) yield booked.with(out, 0).with(into, 1);
  if (swaps !== undefined) return;
  for (const out of kept) yield booked.with(out, 0);
  for (const into of kept.length < need ? open : []) yield booked.with(into, 1);
}

/** Changes one booking at a time while that lowers the cost. It proves nothing. */
export function exchange(selection: Selection, start: Booked, budget: Budget): Chosen {
  let chosen = evaluated(selection, start);
  for (let before: Chosen | undefined; before !== chosen;) {
    before = chosen;
    for (const booked of neighboursOf(selection, chosen.booked)) {
      budget.spend(1);
      if (budget.over()) return chosen;
      const other = evaluated(selection, booked);
      if (other.hardship.cost < chosen.hardship.cost - 1e-9) chosen = other;
    }
  }
  return chosen;
}
