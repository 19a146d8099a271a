import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { Threats } from '../../../model/threats/types.ts';
import { asWritten } from '../../../model/written-plan.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { SolveContext } from '../context.ts';
import { askCheck } from '../plan/check.ts';
import { worstAbsences } from './absences.ts';
import { shakyShifts, shakyShiftsWithSlack, usualReplay } from './overruns.ts';
import { doubtfulValues } from './values.ts';

/** What threatens this plan, and what would help? A plan that breaks a rule is only told so. */
export function askThreats(context: SolveContext, { plan: written }: QuestionOf<'threats'>): Answer {
  const { instance, budget, random, report } = context;
  const checked = askCheck(context, { kind: 'check', plan: written });
  if (checked.value === null) return checked;
  const { plan } = evaluate(instance, asWritten(written));
  let answer = checked;
  function add(part: Threats): void {
    const told = (answer = { ...answer, threats: { ...answer.threats, ...part } });
    report(() => told);
  }
  const replayed = usualReplay(instance, plan);
  const overruns = shakyShifts(instance, replayed);
  add({ overruns });
  add({ absences: worstAbsences(instance, plan, random, budget.share(0.35)) });
  add({ values: doubtfulValues(instance, plan, random, budget.share(0.15)) });
  if (overruns.shifts.length > 0) add({ overruns: shakyShiftsWithSlack(instance, plan, replayed, random, budget.share(0.6)) });
  return answer;
}
