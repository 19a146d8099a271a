import type { OpenProject } from '../../main/api/contract.ts';
import type { Answer } from '../../model/answer.ts';
import type { StoredAnswer, Topic } from '../../model/stored.ts';
import { useApp } from '../state/store.ts';

export interface Shown {
  /** The best so far while a search runs; else the last one kept. */
  readonly answer?: Answer;
  readonly running: boolean;
  /** Absent while a search runs. */
  readonly stored?: StoredAnswer;
  readonly outOfDate: boolean;
}

export function useShown(project: OpenProject, topic: Topic): Shown {
  const progress = useApp((state) => (state.progress?.topic === topic ? state.progress : null));
  if (progress) return { answer: progress.best, running: true, outOfDate: false };
  const stored = project.answers[topic];
  return {
    answer: stored?.answer,
    running: false,
    stored,
    outOfDate: stored !== undefined && stored.fingerprint !== project.fingerprints[topic],
  };
}
