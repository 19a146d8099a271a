import { useState } from 'react';
import type { InputOf } from '../../main/api/contract.ts';
import type { Shown } from '../results/shown.ts';
import { inTurn } from '../state/actions.ts';
import { updateProject } from '../state/store.ts';

export interface Revising {
  /** Nothing can be changed: a search is running, or the plans are out of date. */
  readonly locked: boolean;
  readonly busy: boolean;
  readonly revise: (change: InputOf<'revisePriorities'>['change']) => void;
}

/** A change while another is being weighed is dropped, or a double click would answer a question that she has not seen. */
export function useRevising({ stored, outOfDate }: Shown): Revising {
  const [busy, setBusy] = useState(false);
  return {
    locked: !stored || outOfDate,
    busy,
    revise(change) {
      if (busy || !stored) return;
      setBusy(true);
      inTurn((call) =>
        call('revisePriorities', { id: stored.id, change })
          .then(updateProject)
          .finally(() => setBusy(false)),
      );
    },
  };
}
