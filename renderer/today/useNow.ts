import { useEffect, useState } from 'react';
import type { Plan } from '../../model/plan.ts';
import { instantOf, type Zone } from '../../model/zone.ts';

const MS_BETWEEN_TICKS = 15_000;
const clockNow = (): number => Math.floor(Date.now() / 60_000);

/** By project: the time that she has typed, which outlives a visit to another screen. */
const typed = new Map<string, number | undefined>();

export interface Now {
  readonly now: number;
  /** The plan covers the real today. */
  readonly isCurrent: boolean;
  readonly followsClock: boolean;
  readonly setNow: (instant: number | undefined) => void;
}

/** The clock's time, unless she types another. On a day that the plan does not cover, its last mend or else its beginning. */
export function useNow(key: string, { shifts, asOf }: Plan, zone: Zone): Now {
  const [clock, setClock] = useState(clockNow);
  const [own, setOwn] = useState(typed.get(key));
  useEffect(() => {
    const timer = setInterval(() => setClock(clockNow()), MS_BETWEEN_TICKS);
    return () => clearInterval(timer);
  }, []);
  const first = Math.min(...shifts.map(({ start }) => instantOf(start)));
  const last = Math.max(...shifts.map(({ limit }) => instantOf(limit)));
  const covers = (instant: number): boolean => zone.dayAt(instant) >= zone.dayAt(first) && zone.dayAt(instant) <= zone.dayAt(last);
  const chosen = own !== undefined && covers(own) ? own : undefined;
  function setNow(instant: number | undefined): void {
    typed.set(key, instant);
    setOwn(instant);
  }
  const isCurrent = covers(clock);
  const now = chosen ?? (isCurrent ? clock : asOf === undefined ? first : instantOf(asOf));
  return { now, isCurrent, followsClock: isCurrent && chosen === undefined, setNow };
}
