import { useEffect, useRef, useState } from 'react';
import type { Move, Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import { isCostOnly } from '../../model/explain.ts';
import { formatMoney } from '../../model/format.ts';
import { call } from '../state/bridge.ts';

/** What a move would do to the plan with this id. Asked with no move, it has the evaluator ready for the first. */
export function useTrial(id: number | undefined, move: Move | undefined): Trial | undefined {
  const wanted = JSON.stringify({ id, move });
  const [known, setKnown] = useState<{ asked: string; trial: Trial }>();
  const line = useRef({ last: Promise.resolve(), warm: false });
  useEffect(() => {
    const input = JSON.parse(wanted) as { id?: number; move?: Move };
    const { id: plan } = input;
    const queue = line.current;
    if (plan === undefined || (!input.move && queue.warm)) return undefined;
    // One at a time, and none for the gaps that the pointer has already left.
    let current = true;
    queue.last = queue.last.then(async () => {
      if (!current) return;
      queue.warm = true;
      setKnown({ asked: wanted, trial: await call('tryMove', { ...input, id: plan }) });
    }).catch(() => undefined); // If she drops it there, she is told why it cannot be done.
    return () => {
      current = false;
    };
  }, [wanted]);
  return move && known?.asked === wanted ? known.trial : undefined;
}

export function describeTrial({ value, broken }: Trial, now: Answer): string {
  if (value === null) return `${broken[0].message}${broken.length > 1 ? ` And ${broken.length - 1} more.` : ''}`;
  const sign = isCostOnly(now) ? -1 : 1;
  const change = sign * (value - (now.value ?? value));
  const difference = Math.abs(change) < 0.005 ? 'no change' : `${change > 0 ? '+' : ''}${formatMoney(change, now.currency)}`;
  return `${sign < 0 ? 'Cost' : 'Guarantee'} ${formatMoney(sign * value, now.currency)}${now.value === null ? '' : ` (${difference})`}.`;
}
