/** The questions that `answer` takes. Users' compilers read this file, so it names only the model's types. */
import type { Plan } from '../model/plan.ts';
import type { BookingOptions } from '../model/booking/types.ts';
import type { FallbackOptions, TodayOptions } from '../model/fallbacks/types.ts';
import type { ScenarioGoal, ScenarioMethod } from '../model/outlook.ts';
import type { PriorityOptions } from '../model/priorities/types.ts';
import type { RiskOptions } from '../model/risk/types.ts';
import type { RoadOptions } from '../model/roads/types.ts';
import type { SensorOptions } from '../model/sensing.ts';
import type { StaffingOptions } from '../model/staffing/types.ts';
import type { StressOptions } from '../model/stress/types.ts';
import type { ReplanOptions, SlotOptions } from '../model/today/replanning.ts';

/** A table's rows, with the columns and spellings of a project's files. */
export type Rows = readonly Readonly<Record<string, string | number | undefined>>[];

export interface AboutPlan {
  /** One of an earlier answer's plans, or the rows of a plan file. */
  readonly plan: Plan | Rows;
  /** Which plan, in rows that hold several. */
  readonly label?: string;
}

interface Fallbacks extends Omit<FallbackOptions, 'today' | 'prepared'> {
  readonly today?: Omit<TodayOptions, 'values'>;
  readonly readings?: Rows;
  readonly prepared?: Rows;
}

/** Each means what the command of its name does; `scenarios` and `risk` are `plan` with those flags. */
export type ProjectQuestion =
  | { readonly kind: 'plan'; readonly readings?: Rows; readonly fromLogs?: boolean }
  | { readonly kind: 'caution' }
  | { readonly kind: 'scenarios'; readonly goal: ScenarioGoal; readonly method?: ScenarioMethod }
  | ({ readonly kind: 'sensors' } & SensorOptions)
  | ({ readonly kind: 'risk' } & RiskOptions)
  | ({ readonly kind: 'fallbacks' } & Fallbacks)
  | ({ readonly kind: 'book' } & BookingOptions)
  | ({ readonly kind: 'staffing'; readonly readings?: Rows } & StaffingOptions)
  | ({ readonly kind: 'priorities'; readonly answers?: Rows } & PriorityOptions)
  | ({ readonly kind: 'roads' } & RoadOptions)
  | ({ readonly kind: 'check'; readonly readings?: Rows } & AboutPlan)
  | ({ readonly kind: 'threats' } & AboutPlan)
  | ({ readonly kind: 'stress' } & AboutPlan & StressOptions)
  | ({ readonly kind: 'replan' } & AboutPlan & ReplanOptions)
  | ({ readonly kind: 'mend' } & AboutPlan & Pick<ReplanOptions, 'now' | 'days'>)
  | ({ readonly kind: 'slots' } & AboutPlan & SlotOptions)
  | ({ readonly kind: 'review' } & AboutPlan)
  | ({ readonly kind: 'next-week' } & AboutPlan);
