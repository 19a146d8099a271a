import type { Plan } from '../../model/plan.ts';
import type { OptionsOf, RequestKind, QuestionOf } from '../../model/questions.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { ReplanOptions, ReplanQuestion, SlotOptions } from '../../model/today/replanning.ts';

/** Without a plan, the project's own is meant. */
export interface Followed {
  readonly plan?: Sheet | Plan;
  readonly label?: string;
  readonly now?: string;
}

/** A question as a planner puts it: with tables, not positions. A plan is a file's table, or one that the project keeps. */
export type Asked =
  | {
      [Kind in RequestKind]: {
        readonly kind: Kind;
        readonly options: OptionsOf[Kind];
        readonly plan?: Sheet | Plan;
        readonly label?: string;
        readonly readings?: Sheet;
      };
    }[RequestKind]
  | { readonly kind: 'plan'; readonly readings?: Sheet; readonly fromLogs?: boolean }
  | { readonly kind: 'sensors'; readonly options?: SensorOptions }
  | { readonly kind: 'caution' }
  | QuestionOf<'scenarios'>
  | ({ readonly kind: 'replan' } & Followed & ReplanOptions & Pick<ReplanQuestion, 'follow'>)
  | ({ readonly kind: 'slots' } & Followed & SlotOptions)
  | { readonly kind: 'threats'; readonly plan: Sheet | Plan; readonly label?: string }
  | { readonly kind: 'check'; readonly plan: Sheet; readonly label?: string; readonly readings?: Sheet };
