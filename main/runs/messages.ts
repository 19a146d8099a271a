import type { MessagePort } from 'node:worker_threads';
import type { Answer } from '../../model/answer.ts';
import type { Project } from '../../model/project.ts';
import type { Question } from '../../model/questions.ts';
import type { Task, TaskReport } from '../../solver/schedule/search/task.ts';

export interface RunRequest {
  readonly project: Project;
  readonly question: Question;
  /** When the answer is due, as milliseconds since 1970. The date is read once, so setting it during the run changes nothing. */
  readonly deadline: number;
  readonly seed?: number;
  /** Stops after this many search steps, so that a seeded run repeats. The deadline still holds. */
  readonly iterations?: number;
  /** Where required jobs cannot all fit, the question places as many as it can and answers `short`. */
  readonly allowShort?: boolean;
}

export interface WorkerInput extends Omit<RunRequest, 'deadline'> {
  /** When the answer is due, by the solver's clock. */
  readonly due: number;
  /** Turns non-zero to ask the solver to finish. A message would not reach a busy thread. */
  readonly stopFlag: Int32Array;
}

export interface PoolThread {
  readonly seed: number;
  readonly port: MessagePort;
  /** The number of the last task that it finished and of the last that was called off, and whether it has ended. */
  readonly signals: Int32Array;
}

export const FINISHED = 0,
  RECALLED = 1,
  ENDED = 2,
  SIGNALS = 3;

/** An answer, or a request for one more thread. */
export type WorkerOutput = { readonly answer: Answer; readonly final: boolean } | { readonly thread: PoolThread };

/** What a thread of the worker pool starts with. */
export type TaskWorkerInput = PoolThread & Pick<WorkerInput, 'project' | 'stopFlag'>;

export interface TaskRequest {
  readonly number: number;
  readonly task: Task;
}

export interface TaskOutput {
  readonly number: number;
  readonly report: TaskReport;
}
