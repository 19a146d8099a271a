import { formatCount, formatRoughMoney } from '../format.ts';
import { chancesTable, figureTable } from '../stress/presenter.ts';
import { guaranteeHeadline, isCostOnly, type Presenter } from '../presenter.ts';
import { type Chances, formatChance } from './chances.ts';
import { standbySentence } from './standby.ts';

/** How the estimate was guarded against fitting the sample, if it was. */
export function guardSentence({ fitted, trials, heldOut }: Chances, risk: number): string | undefined {
  if (heldOut)
    return `The plan was made on half of your history, where its risk is ${formatChance(fitted)}. On the other half it is ${formatChance(risk)}.`;
  if (!trials) return undefined;
  const [seen, unseen] = [trials.seen, trials.unseen].map(formatChance);
  const found = `Trial plans made on half of your history had a risk of ${seen} there, and ${unseen} on the other half.`;
  const [own, raised] = [formatChance(fitted), formatChance(risk)];
  return `${found} ${own === raised ? `So this plan’s ${own} stands.` : `So this plan’s ${own} is raised to ${raised}.`}`;
}

function breakingSentence({ level, margin = 0, shifts }: Chances, risk: number): string {
  if (shifts.length === 0) return 'No shift is used, so none can break a limit.';
  const count = `about ${Number((risk * shifts.length).toFixed(1))} of the ${formatCount(shifts.length, 'shift')} used`;
  const giveOrTake = margin >= 0.001 ? `, give or take ${(100 * margin).toFixed(1)} points` : '';
  return `Expect ${formatChance(risk)} of shifts to break a limit${giveOrTake}${shifts.length > 1 && risk > 0 ? `: ${count}` : ''}. You allow ${formatChance(level)}.`;
}

export const RISK_PRESENTER: Presenter = {
  listName: 'Chances by shift',
  headline(answer, value) {
    const { expected = value, currency } = answer;
    return isCostOnly(answer)
      ? { label: 'Expected cost', amount: formatRoughMoney(-expected, currency) }
      : { label: 'Expected net value', amount: formatRoughMoney(expected, currency) };
  },
  promise(answer) {
    const { label, amount } = guaranteeHeadline(answer, answer.value ?? 0);
    const breaking = answer.chances ? breakingSentence(answer.chances, answer.risk ?? 0) : '';
    const [standby, what] = answer.standby
      ? [` ${standbySentence(answer.standby)}`, answer.standby.length > 0 ? 'the firm plan' : 'it']
      : ['', 'it'];
    return `${breaking}${standby} With no overruns ${what} ${label.startsWith('Costs') ? 'costs at most' : 'guarantees'} ${amount}.`;
  },
  tables({ chances, risk = 0, expected = 0, value, timeZone }) {
    if (!chances) return [];
    const { level, fitted, trials, margin, overtimeMinutes, shifts } = chances;
    const figures = {
      allowed_risk: level,
      risk,
      ...(margin !== undefined && { give_or_take: margin }),
      risk_on_own_history: fitted,
      ...(trials && { trials_on_own_half: trials.seen, trials_on_other_half: trials.unseen }),
      expected_value: expected,
      guarantee_with_no_overruns: value ?? 0,
      mean_overtime: overtimeMinutes,
    };
    return [chancesTable(shifts, timeZone), figureTable('Risk', figures)];
  },
};
