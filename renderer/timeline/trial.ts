import { useRef, useState } from 'react';
import type { Move, Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import { isCostOnly } from '../../model/presenter.ts';
import { formatMoney } from '../../model/format.ts';
import { call } from '../state/bridge.ts';

interface Trials {
  /** What a move would do, once that is known. */
  readonly trialOf: (move: Move) => Trial | undefined;
  /** Says which move is being weighed now, if any. */
  readonly tryOut: (move: Move | undefined) => void;
}

/** Trials of moves in the plan with this id: one at a time, and none for the gaps that the pointer has already left. */
export function useTrials(id: number | undefined): Trials {
  const [known, setKnown] = useState<{ key: string; trial: Trial }>();
  const line = useRef({ last: Promise.resolve(), wanted: '' });
  const keyOf = (move: Move | undefined): string => JSON.stringify([id, move]);

  function tryOut(move: Move | undefined): void {
    const queue = line.current;
    // The first trial needs no move. It starts the evaluator, so that the first drag does not wait for it.
    const worthAsking = move !== undefined || queue.wanted === '';
    const key = keyOf(move);
    if (id === undefined || key === queue.wanted) return;
    queue.wanted = key;
    if (!worthAsking) return;
    // A failure is not shown here: if she drops the job there, she is told why it cannot be done.
    queue.last = queue.last
      .then(async () => (key === queue.wanted ? setKnown({ key, trial: await call('tryMove', { id, move }) }) : undefined))
      .catch(() => undefined);
  }

  return { trialOf: (move) => (known?.key === keyOf(move) ? known.trial : undefined), tryOut };
}

export function describeTrial({ value, broken }: Trial, now: Answer): string {
  if (value === null) return `${broken[0].message}${broken.length > 1 ? ` And ${broken.length - 1} more.` : ''}`;
  const sign = isCostOnly(now) ? -1 : 1;
  const change = sign * (value - (now.value ?? value));
  const difference = Math.abs(change) < 0.005 ? 'no change' : `${change > 0 ? '+' : ''}${formatMoney(change, now.currency)}`;
  return `${sign < 0 ? 'Cost' : 'Guarantee'} ${formatMoney(sign * value, now.currency)}${now.value === null ? '' : ` (${difference})`}.`;
}
