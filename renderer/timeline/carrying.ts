import {
  type HTMLAttributes,
  type KeyboardEvent as ReactKeyboardEvent,
  type PointerEvent as ReactPointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import type { Adjustment, Move } from '../../model/adjustments.ts';
import type { Plan } from '../../model/plan.ts';
import { instantOf } from '../../model/zone.ts';
import { type Row, rowsIn } from './periods.ts';
import { type Bar, type Direction, findJob, gapAt, homeOf, neighbourOf, samePlace, stepGap } from './places.ts';
import { dayUnder, type Point, scrollTowards, type Target, targetUnder } from './pointing.ts';
import type { View } from './view.ts';

const LEAST_DRAG_PIXELS = 5;
const ARROWS: Readonly<Record<string, Direction | undefined>> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
};
const PAGES: Readonly<Record<string, number | undefined>> = { PageUp: -1, PageDown: 1 };
const isTakeKey = (key: string): boolean => key === ' ' || key === 'Enter';
const isOutKey = (key: string): boolean => key === 'Delete' || key === 'Backspace';

/** A job that has been picked up. */
export interface Carry extends Bar {
  readonly by: 'pointer' | 'keys';
  readonly target?: Target;
}

export interface Carrying {
  readonly selected?: string;
  /** Whose visit of the selected job she chose. */
  readonly selectedWorker?: string;
  readonly carry?: Carry;
  /** What dropping it now would do, if anything. */
  readonly move?: Move;
  /** For the element that holds both the timeline and the tray. Their jobs carry `data-job`. */
  readonly handlers: HTMLAttributes<HTMLElement>;
}

interface Surroundings {
  readonly plan: Plan;
  readonly rows: readonly Row[];
  readonly view: View;
  readonly root: RefObject<HTMLElement | null>;
  /** Follows the pointer. */
  readonly ghost: RefObject<HTMLElement | null>;
  /** Absent where the plan can only be looked at. */
  readonly adjust?: (adjustment: Adjustment) => void;
}

function moveOf(plan: Plan, { job, worker, target }: Carry): Move | undefined {
  const to = target === 'out' ? undefined : target?.place;
  if (target === undefined || samePlace(to, homeOf(plan.shifts, job, worker)?.place)) return undefined;
  const found = findJob(plan.shifts, job, worker);
  if (!to || !found?.job.partners?.length) return { kind: 'move', job, to };
  const from = { worker: found.shift.worker, start: found.shift.start };
  return found.job.partners.includes(to.worker) ? undefined : { kind: 'move', job, to, from };
}

function barAt(target: EventTarget): Bar | undefined {
  const element = (target as Element).closest<HTMLElement>('[data-job]');
  const job = element?.dataset.job;
  return job === undefined ? undefined : { job, worker: element?.closest<HTMLElement>('[data-worker]')?.dataset.worker };
}

/** Selecting jobs, and carrying them between shifts and the tray, by pointer or by keys. */
export function useCarrying({ plan, rows, view, root, ghost, adjust }: Surroundings): Carrying {
  const [selected, setSelected] = useState<Bar>();
  const [held, setHeld] = useState<Carry>();
  const carry = adjust && held;
  const pressed = useRef<Point & { bar: Bar }>(undefined);
  const pointer = useRef<Point>({ x: 0, y: 0 });

  function focusOn(bar: Bar | undefined): void {
    const visits = [...((bar && root.current?.querySelectorAll<HTMLElement>(`[data-job="${CSS.escape(bar.job)}"]`)) ?? [])];
    (visits.find((visit) => barAt(visit)?.worker === bar?.worker) ?? visits.at(0))?.focus();
  }

  function select(bar: Bar | undefined): void {
    setSelected((now) => (!bar || (bar.job === now?.job && bar.worker === now.worker) ? now : bar));
  }

  function goTo(bar: Bar | undefined): void {
    // Its row may be out of sight, and is drawn only once it is selected.
    flushSync(() => select(bar));
    focusOn(bar);
  }

  // A moved job is a new element, in another row or in the tray, and the focus would be lost with the old one.
  const refocus = useEffectEvent((): void => (document.activeElement === document.body ? focusOn(selected) : undefined));
  useEffect(() => refocus(), [plan, carry?.job]);

  function drop(dropped: Carry | undefined): void {
    const move = dropped && moveOf(plan, dropped);
    pressed.current = undefined;
    setHeld(undefined);
    if (!move) return;
    select({ job: move.job, worker: move.to?.worker });
    adjust?.(move);
  }

  function turnPage(from: Carry, pages: number): void {
    const period = view.periods[view.periods.findIndex(({ first }) => first === view.period?.first) + pages] as View['period'];
    if (!period) return;
    const there = rowsIn(plan.shifts, period);
    const row = there.find(({ worker }) => from.target !== 'out' && worker === from.target?.place.worker) ?? there[0];
    view.goTo(period.first);
    setHeld({ ...from, target: gapAt(row, from.job, instantOf(row.shifts[0].start)) });
  }

  const onKeyWhileCarrying = useEffectEvent((event: KeyboardEvent): void => {
    if (!carry) return;
    const { key } = event;
    const [direction, pages, { job, target }] = [ARROWS[key], PAGES[key], carry];
    if (key === 'Escape' || key === 'Tab') drop(undefined);
    else if (carry.by === 'pointer') return;
    else if (isTakeKey(key)) drop(carry);
    else if (isOutKey(key)) drop({ ...carry, target: 'out' });
    else if (pages) turnPage(carry, pages);
    else if (direction && typeof target === 'object') setHeld({ ...carry, target: stepGap(rows, job, target, direction) });
    else return;
    if (key !== 'Tab') event.preventDefault();
    event.stopPropagation();
  });

  const aim = useEffectEvent(({ job, worker }: Bar): void => {
    const point = pointer.current;
    const day = dayUnder(point);
    if (day !== undefined) view.goTo(day);
    ghost.current?.style.setProperty('translate', `${point.x}px ${point.y}px`);
    const next: Carry = { job, worker, by: 'pointer', target: targetUnder(point, rows, view.axis, job) };
    setHeld((now) => (JSON.stringify(now) === JSON.stringify(next) ? now : next));
  });

  const onPointer = useEffectEvent((event: PointerEvent): void => {
    const from = pressed.current;
    if (!from) return;
    const point = { x: event.clientX, y: event.clientY };
    const dragging = carry?.by === 'pointer' || Math.hypot(point.x - from.x, point.y - from.y) >= LEAST_DRAG_PIXELS;
    pointer.current = point;
    if (event.type !== 'pointermove')
      drop(
        dragging && event.type === 'pointerup'
          ? { ...from.bar, by: 'pointer', target: targetUnder(point, rows, view.axis, from.bar.job) }
          : undefined,
      );
    else if (dragging) aim(from.bar);
  });

  // These are the window's, because the job's own element goes when another day is shown.
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) window.addEventListener(type, onPointer, options);
    window.addEventListener('keydown', onKeyWhileCarrying, options);
    window.addEventListener('pointerdown', () => setHeld(undefined), options);
    return () => listening.abort();
  }, []);

  const dragged = carry?.by === 'pointer' ? carry.job : undefined;
  useEffect(() => {
    if (dragged === undefined) return undefined;
    let frame = requestAnimationFrame(function follow(): void {
      if (!pressed.current) return;
      scrollTowards(pointer.current);
      aim(pressed.current.bar);
      frame = requestAnimationFrame(follow);
    });
    return () => cancelAnimationFrame(frame);
  }, [dragged]);

  function onKeyDown(event: ReactKeyboardEvent): void {
    const bar = barAt(event.target);
    if (!bar || event.ctrlKey || event.metaKey || event.altKey) return;
    const { job, worker } = bar;
    const direction = ARROWS[event.key];
    const planned = findJob(plan.shifts, job)?.job;
    if (direction && planned) goTo(neighbourOf(rows, bar, direction));
    else if (adjust && isTakeKey(event.key) && rows.length > 0)
      setHeld({ ...bar, by: 'keys', target: homeOf(plan.shifts, job, worker) ?? gapAt(rows[0], job, -1) });
    else if (adjust && planned && isOutKey(event.key)) adjust({ kind: 'move', job });
    else if (adjust && planned && event.key.toLowerCase() === 'p') adjust({ kind: 'toggle', job });
    else return;
    event.preventDefault();
  }

  function onPointerDown({ target, button, clientX, clientY }: ReactPointerEvent): void {
    if (button !== 0) return;
    const [bar, holder] = [barAt(target), (target as Element).closest<HTMLElement>('[data-holder]')?.dataset.holder];
    select(holder === undefined ? bar : { job: holder });
    if (bar && adjust) pressed.current = { bar, x: clientX, y: clientY };
  }

  return {
    selected: selected?.job,
    selectedWorker: selected?.worker,
    carry,
    move: carry && moveOf(plan, carry),
    handlers: { onKeyDown, onPointerDown, onFocus: ({ target }) => select(barAt(target)) },
  };
}
