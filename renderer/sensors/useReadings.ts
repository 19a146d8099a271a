import { useMemo } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { edit } from '../state/actions.ts';
import { useDraft } from '../state/editors.ts';
import { type Typed, typedIn } from './readings.ts';

const MEMO = 'memo/readings';

/** The readings on screen, which the project keeps whether or not a day is planned from them. `enter` saves; `type` waits for it. */
export function useReadings({ memos, answers }: OpenProject): { typed: Typed; type: (more: Typed) => void; enter: (more: Typed) => void } {
  const [memo, planned] = [memos[MEMO], answers.day?.readings];
  const saved = useMemo(() => (memo === undefined ? typedIn(planned) : new Map(JSON.parse(memo) as [string, string][])), [memo, planned]);
  const { draft, write, commit } = useDraft((typed: Typed) => edit([], [{ name: MEMO, content: JSON.stringify([...typed]) }]));
  const typed = draft ?? saved;
  const type = (more: Typed): void => write(new Map([...typed, ...more]));
  function enter(more: Typed): void {
    if (more.size > 0) type(more);
    commit();
  }
  return { typed, type, enter };
}
