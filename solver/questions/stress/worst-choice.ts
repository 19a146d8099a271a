import { sum } from '../../core/numbers.ts';

export interface Choice {
  /** A whole number. Below 0 it frees room for other choices. */
  readonly size: number;
  readonly loss: number;
}

/** By slot: the worst choices so far, and how the last of them was reached. */
interface Stage {
  readonly totals: Float64Array;
  readonly losses: Float64Array;
  readonly from: Uint16Array;
  readonly picked: Uint16Array;
}

const MOST_TOTALS = 4096;

function emptyStage(slots: number): Stage {
  return {
    totals: new Float64Array(slots),
    losses: new Float64Array(slots).fill(-Infinity),
    from: new Uint16Array(slots),
    picked: new Uint16Array(slots),
  };
}

/** Sizes count from the least of the list, which is in order of size, so totals only rise. */
function stageAfter({ totals, losses }: Stage, list: readonly Choice[], room: number, width: number): Stage {
  const next = emptyStage(totals.length);
  const [sizes, gains] = [Float64Array.from(list, ({ size }) => size - list[0].size), Float64Array.from(list, ({ loss }) => loss)];
  for (let slot = 0, most = -Infinity; slot < totals.length; slot++) {
    if (losses[slot] <= most) continue;
    most = losses[slot];
    for (let at = 0; at < sizes.length && totals[slot] + sizes[at] <= room; at++) {
      // A total of 0 has a slot to itself, so some choice always fits.
      const total = totals[slot] + sizes[at],
        to = Math.ceil(total / width);
      if (most + gains[at] <= next.losses[to]) continue;
      next.totals[to] = total;
      next.losses[to] = most + gains[at];
      next.from[to] = slot;
      next.picked[to] = at;
    }
  }
  return next;
}

/**
 * One choice from each list, with the most loss for a total size of at most 0: a multiple-choice knapsack. Each list must hold a choice of size
 * 0 or less. It is exact while the totals span at most `mostTotals`; past that, neighbouring totals share a slot, and the worst of them keeps it.
 */
export function worstChoice<Own extends Choice>(given: readonly (readonly Own[])[], mostTotals: number = MOST_TOTALS): Own[] {
  const lists = given.map((list) => list.toSorted((a, b) => a.size - b.size));
  const room = -sum(lists, ([least]) => least.size);
  const width = Math.ceil((room + 1) / mostTotals);
  let stage = emptyStage(Math.ceil(room / width) + 1);
  stage.losses[0] = 0;
  const steps = lists.map((list) => {
    const { from, picked } = (stage = stageAfter(stage, list, room, width));
    return { from, picked };
  });
  let slot = stage.losses.indexOf(Math.max(...stage.losses));
  const chosen: Own[] = [];
  for (let list = lists.length - 1; list >= 0; slot = steps[list--].from[slot]) chosen.push(lists[list][steps[list].picked[slot]]);
  return chosen.reverse();
}
