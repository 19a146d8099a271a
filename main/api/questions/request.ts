import type { ZodType } from 'zod';
import type { Store } from '../../../db/store.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import type { Sheet } from '../../../model/sheets.ts';
import type { WrittenPlan } from '../../../model/validate/plan-file.ts';

export interface Circumstances {
  readonly project: Project;
  /** The project's file, if it has one. */
  readonly store?: Store;
  /** The plan that the question is about, if it takes one. */
  readonly plan?: WrittenPlan;
  /** A table of findings that came with the question. It is kept with the answer. */
  readonly readings?: Sheet;
  /** The plan on the Plan screen, to build on. None where the run must repeat exactly. */
  readonly inHand: () => Assignment[];
  /** Adds a warning to the answer. */
  readonly tell: (notice: string) => void;
}

/** How a planner's options become the solver's question. */
export interface RequestForm<Options, Question> {
  /** The shape that the window must send. */
  readonly input: ZodType<Options>;
  /** Throws an InputError where the options do not fit the tables. */
  toRequest(options: Options, circumstances: Circumstances): Question;
}
