import type { Answer } from '../../../model/answer.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import type { Candidate } from '../../methods/oracles/oracle.ts';
import type { Instance } from '../../schedule/instance.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import type { Plans, Problem } from '../../methods/k-adaptability/problem.ts';
import type { Prepared, Shortlist } from '../../methods/k-adaptability/shortlist.ts';

/** The project on one day. */
export interface Stage {
  readonly instance: Instance;
  readonly set: DropSet;
}

/** What the plans are prepared against: all that the question needs to search for them, and to put them in words. */
export interface Uncertainty<Scenario> {
  readonly problem: Problem<Assignment, Scenario>;
  /** Completes "This holds…". */
  readonly allowsFor: string;
  readonly warnings: readonly string[];
  candidate(plan: Assignment): Candidate<Assignment>;
  /** What `problem.worth` takes off a plan for the jobs that it lacks, beside its real costs. */
  penaltyOf(plan: Candidate<Assignment>): number;
  /** The lowest net value of the plan that each day calls for, which leaves penalties out. */
  guaranteeOf(prepared: Prepared<Assignment, Scenario>): number;
  nameOf(scenario: Scenario): string;
  stageOf(scenario: Scenario): Stage;
  /** The rows of the table, from the usual day on. */
  scenariosFor(plans: Plans<Assignment>): Scenario[];
  /** The names of days outside the guarantee on which none of the plans holds. */
  beyond(plans: Plans<Assignment>, budget: Budget): string[];
  /** With a part of the budget, finds first plans and those for replanning freely. Returns bounds for one plan and for any number. */
  begin(list: Shortlist<Assignment, Scenario>, budget: Budget): { alone: number; free: number };
  /** Finds at most `list.most` plans, once it has begun. */
  narrow(list: Shortlist<Assignment, Scenario>, budget: Budget): void;
  /** Makes the plans as good as they can be on the days that are not the worst. The guarantee does not fall. */
  roundOut(prepared: Prepared<Assignment, Scenario>, most: number, budget: Budget): Prepared<Assignment, Scenario>;
  /** The value of the best plan found for a usual day, where the prepared plans may fall short of it. */
  ordinary(): number | undefined;
  /** Where some day has no plan at all: which, and why. */
  hopeless(budget: Budget): Pick<Answer, 'status' | 'message'> | undefined;
}
