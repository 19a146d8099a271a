/** What lies under the pointer during a drag. */
import type { Axis } from './axis.ts';
import type { Row } from './periods.ts';
import { type Gap, gapAt } from './places.ts';

const EDGE_PIXELS = 32;
const SCROLL_PIXELS_PER_FRAME = 12;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where a carried job would go: a gap, or out of the plan. */
export type Target = Gap | 'out';

const under = ({ x, y }: Point, selector: string): HTMLElement | undefined =>
  document.elementFromPoint(x, y)?.closest<HTMLElement>(selector) ?? undefined;

export function dayUnder(point: Point): string | undefined {
  return under(point, '[data-day]')?.dataset.day;
}

export function targetUnder(point: Point, rows: readonly Row[], axis: Axis, carried: string): Target | undefined {
  if (under(point, '[data-tray]')) return 'out';
  const element = under(point, '[data-worker]');
  const row = rows.find(({ worker }) => worker === element?.dataset.worker);
  const track = element?.lastElementChild?.getBoundingClientRect();
  return row && track && gapAt(row, carried, axis.instantAt((100 * (point.x - track.left)) / track.width));
}

/** Scrolls the rows while the pointer rests near an edge of them. */
export function scrollTowards(point: Point): void {
  const lanes = under(point, '[data-lanes]');
  const names = lanes?.querySelector('[data-worker] > :first-child');
  if (!lanes || !names) return;
  const { top, right, bottom } = lanes.getBoundingClientRect();
  const push = (at: number, low: number, high: number): number =>
    SCROLL_PIXELS_PER_FRAME * (Number(at > high - EDGE_PIXELS) - Number(at < low));
  lanes.scrollBy(push(point.x, names.getBoundingClientRect().right, right), push(point.y, top + EDGE_PIXELS, bottom));
}
