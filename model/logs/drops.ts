/** Limits on falling values that the logged days bear out. */
import type { Project } from '../project.ts';
import { fullDaysOf } from './quality.ts';
import { seriesPositions } from './series.ts';

export interface SuggestedDrops {
  readonly drops: number;
  readonly dropTotal: number;
  /** The logged days on which both limits would have held, and those on which the present settings would. */
  readonly held: number;
  readonly heldNow: number;
  readonly days: number;
}

const SHARE_HELD = 19 / 20;

/** The least limits, of equal rank among the days, that would both have held on 19 days in 20. Undefined where no value fell. */
export function suggestedDrops(project: Project): SuggestedDrops | undefined {
  const { logs, jobs, settings } = project;
  if (!logs) return undefined;
  const falling = seriesPositions(project).flatMap((series, at) => {
    const [values, { value, minValue }] = [logs.series[series ?? -1]?.value, jobs[at]];
    return values && value > minValue ? [{ values, value, range: value - minValue }] : [];
  });
  const days = fullDaysOf(logs).map((day) => {
    let [count, total] = [0, 0];
    for (const { values, value, range } of falling) {
      const fall = Math.max(0, value - values[day]) || 0;
      [count, total] = [count + fall / range, total + fall];
    }
    return { count, total };
  });
  if (days.every(({ total }) => total === 0)) return undefined;
  const heldBy = (drops: number, dropTotal: number): number =>
    days.filter(({ count, total }) => count <= drops + 1e-9 && total <= dropTotal + 1e-9).length;
  const [counts, totals] = [days.map(({ count }) => count), days.map(({ total }) => total)].map((all) => all.sort((a, b) => a - b));
  const roundedUp = (amount: number, parts: number): number => Math.ceil(amount * parts - 1e-9) / parts;
  const needed = Math.ceil(SHARE_HELD * days.length);
  for (let rank = needed - 1; ; rank++) {
    const [drops, dropTotal] = [roundedUp(counts[rank], counts[rank] < 10 ? 10 : 1), roundedUp(totals[rank], totals[rank] < 100 ? 100 : 1)];
    const held = heldBy(drops, dropTotal);
    if (held >= needed) return { drops, dropTotal, held, heldNow: heldBy(settings.drops, settings.dropTotal), days: days.length };
  }
}
