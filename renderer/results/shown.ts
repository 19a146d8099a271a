import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import { sameOptions, type Staleness, stalenessOf } from '../../model/origin.ts';
import type { StoredAnswer, Topic } from '../../model/stored.ts';
import { useApp } from '../state/store.ts';

export interface Shown {
  /** The best so far while a search runs; else the last one kept. */
  readonly answer?: Answer;
  readonly running: boolean;
  /** Absent while a search runs. */
  readonly stored?: StoredAnswer;
  /** Its tables or its plan have changed, so it can no longer be put to use. */
  readonly outOfDate: boolean;
  /** What to tell her has changed. */
  readonly staleness?: Staleness;
}

export function useShown(project: OpenProject, topic: Topic): Shown {
  const progress = useApp((state) => (state.progress?.topic === topic ? state.progress : null));
  if (progress) return { answer: progress.best, running: true, outOfDate: false };
  const stored = project.answers[topic];
  const staleness = stored && stalenessOf(stored, project);
  return { answer: stored?.answer, running: false, stored, outOfDate: staleness !== undefined, staleness };
}

/** Marks an answer that is for other options than those `chosen` on its screen. Where the answer itself shows its options, give those. */
export function underOptions(shown: Shown, chosen: object | undefined, answered = shown.stored?.origin?.options): Shown {
  const other = shown.stored && answered && !sameOptions(chosen, answered);
  return other ? { ...shown, staleness: shown.staleness ?? 'options' } : shown;
}
