import type { Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Assignment, Project, Reading } from '../../model/project.ts';

export interface ScoringRequest {
  readonly assignment: Assignment;
  readonly readings?: readonly Reading[];
  /** How long to spend on why jobs are left out. With none, the reply is the trial alone. */
  readonly reasonSeconds?: number;
}

export interface ScoringInput extends ScoringRequest {
  readonly turn: number;
  /** Sent only when it differs from the last. */
  readonly project?: Project;
}

export interface Scored extends Trial {
  readonly answer?: Answer;
  /** Whether the reasons are all there and, if not, what ended them. */
  readonly reasons: 'all' | 'out of time' | 'interrupted';
}

export interface ScoringWorkerData {
  /** The newest request's turn. A message would not reach the thread while it works on reasons. */
  readonly newestTurn: Int32Array;
}
