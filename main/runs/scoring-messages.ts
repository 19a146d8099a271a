import type { Answer } from '../../model/answer.ts';
import type { Assignment, Project, Observation } from '../../model/project.ts';
import type { ArrivalWindows } from '../../model/threats/types.ts';

export interface ScoringRequest {
  readonly assignment: Assignment;
  readonly readings?: readonly Observation[];
  /** How long to spend on why jobs are left out. */
  readonly reasonSeconds?: number;
  readonly withArrivals?: boolean;
  /** Where set, the answer's plan lists only these shifts and left-out jobs: a whole week is slow to pass between threads. */
  readonly only?: { readonly shifts: readonly number[]; readonly job?: string };
}

export interface ScoringInput extends ScoringRequest {
  readonly turn: number;
  /** Sent only when it differs from the last. */
  readonly project?: Project;
}

export interface Scored {
  readonly answer: Answer;
  readonly arrivals?: ArrivalWindows;
  /** Whether the reasons are all there and, if not, what ended them. */
  readonly reasons: 'all' | 'out of time' | 'interrupted';
}

export interface ScoringWorkerData {
  /** The newest request's turn. A message would not reach the thread while it works on reasons. */
  readonly newestTurn: Int32Array;
}
