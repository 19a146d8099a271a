import type { BookingOptions, BookingQuestion } from './booking/types.ts';
import type { FallbackOptions, FallbacksQuestion } from './fallbacks/types.ts';
import type { PriorityOptions, PrioritiesQuestion } from './priorities/types.ts';
import type { RiskOptions, RiskQuestion } from './risk/types.ts';
import type { RoadOptions, RoadsQuestion } from './roads/types.ts';
import type { StaffingOptions, StaffingQuestion } from './staffing/types.ts';
import type { StressOptions, StressQuestion } from './stress/types.ts';
import type { ScenarioGoal, ScenarioMethod } from './outlook.ts';
import type { Assignment, Observation } from './project.ts';
import type { SensorOptions } from './sensing.ts';
import type { ReplanQuestion, SlotsQuestion } from './today/replanning.ts';
import type { WrittenPlan } from './validate/plan-file.ts';

/** The options of each question that has its own folder, as a planner gives them. */
export interface OptionsOf {
  readonly fallbacks: FallbackOptions;
  readonly booking: BookingOptions;
  readonly staffing: StaffingOptions;
  readonly risk: RiskOptions;
  readonly stress: StressOptions;
  readonly priorities: PriorityOptions;
  readonly roads: RoadOptions;
}

/** The same, as the solver takes them. */
export interface RequestOf {
  readonly fallbacks: FallbacksQuestion;
  readonly booking: BookingQuestion;
  readonly staffing: StaffingQuestion;
  readonly risk: RiskQuestion;
  readonly stress: StressQuestion;
  readonly priorities: PrioritiesQuestion;
  readonly roads: RoadsQuestion;
}

export type RequestKind = keyof RequestOf;

/** A question, with whatever it needs beside the project. The answer is never worse than any of the `prepared` plans that is still valid. */
export type Question =
  | { [Kind in RequestKind]: { readonly kind: Kind } & RequestOf[Kind] }[RequestKind]
  | {
      readonly kind: 'plan';
      readonly readings?: readonly Observation[];
      readonly fromLogs?: boolean;
      readonly prepared?: readonly Assignment[];
    }
  | { readonly kind: 'sensors'; readonly options?: SensorOptions; readonly prepared?: readonly Assignment[] }
  | { readonly kind: 'caution'; readonly prepared?: readonly Assignment[] }
  | { readonly kind: 'scenarios'; readonly goal: ScenarioGoal; readonly method?: ScenarioMethod }
  | ({ readonly kind: 'replan' } & ReplanQuestion)
  | ({ readonly kind: 'slots' } & SlotsQuestion)
  | { readonly kind: 'threats'; readonly plan: WrittenPlan }
  | { readonly kind: 'check'; readonly plan: WrittenPlan; readonly readings?: readonly Observation[] };

export type QuestionOf<Kind extends Question['kind']> = Extract<Question, { kind: Kind }>;

export const DEFAULT_TIME_LIMIT_SECONDS = 10;

export { assignmentOf } from './plan-identity.ts';
