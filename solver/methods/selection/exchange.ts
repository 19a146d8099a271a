import type { Budget } from '../../core/budget.ts';
import type { Chosen } from './best.ts';
import { type Booked, itemsOf, type Selection } from './problem.ts';
import { hardshipOf } from './worst.ts';

function* neighboursOf({ need, swaps }: Selection, booked: Booked): Generator<Booked> {
  const [kept, open] = [itemsOf(booked), itemsOf(booked, 0)];
  for (const out of kept) for (const into of open) yield booked.with(out, 0).with(into, 1);
  if (swaps !== undefined) return;
  for (const out of kept) yield booked.with(out, 0);
  for (const into of kept.length < need ? open : []) yield booked.with(into, 1);
}

/** Changes one booking at a time while that lowers the cost. It proves nothing. */
export function exchange(selection: Selection, start: Booked, budget: Budget): Chosen {
  let chosen: Chosen = { booked: start, hardship: hardshipOf(selection, start), bound: -Infinity };
  for (let before: Chosen | undefined; before !== chosen;) {
    before = chosen;
    for (const booked of neighboursOf(selection, chosen.booked)) {
      budget.spend(1);
      if (budget.over()) return chosen;
      const hardship = hardshipOf(selection, booked);
      if (hardship.cost < chosen.hardship.cost - 1e-9) chosen = { booked, hardship, bound: -Infinity };
    }
  }
  return chosen;
}
