/** The price of caution, a level at a time. */
import type { Answer, CautionLevel } from './answer.ts';
import { formatCount, formatList, formatMoney } from './format.ts';

/** One level as the answer that `plan` gives with that setting. */
export function answerAtLevel({ levels = [], ...all }: Answer, overruns: number): Answer | undefined {
  const at = levels.findIndex((level) => level.overruns === overruns);
  if (at < 0) return undefined;
  const { status, value, bound, missing } = levels[at];
  const message = missing > 0 ? `${formatCount(missing, 'required job is', 'required jobs are')} left out.` : undefined;
  return {
    ...all,
    kind: 'plan',
    status,
    value,
    bound,
    message,
    plans: [all.plans[at]],
    caution: { ...all.caution, overrunsPerShift: overruns },
  };
}

export function levelName(overruns: number): string {
  return overruns === 0 ? 'No overruns' : formatCount(overruns, 'overrun');
}

/** What it costs to go from one level to the next. */
export function stepCost(from: CautionLevel, to: CautionLevel, currency: string): string {
  const [lost, jobs, missing] = [from.value - to.value, from.jobs - to.jobs, to.missing - from.missing];
  const effects = [
    lost >= 0.005 && `costs ${formatMoney(lost, currency)}`,
    lost <= -0.005 && `${to.value < 0 ? 'saves' : 'gains'} ${formatMoney(-lost, currency)}`,
    jobs !== 0 && !(jobs > 0 && jobs === missing) && `fits ${formatCount(Math.abs(jobs), 'job')} ${jobs > 0 ? 'fewer' : 'more'}`,
    missing > 0 && `leaves out ${formatCount(missing, from.missing > 0 ? 'more required job' : 'required job')}`,
  ].filter((effect) => effect !== false);
  return effects.length > 0 ? `This step ${formatList(effects)}.` : 'This step costs nothing.';
}
