import { type Answer, type AnswerKind, hasPart, kindOf } from '../../model/answer.ts';
import { concernsOf, solePlan } from '../../model/coverage.ts';
import { headlineText, promiseOf, quality, secondFigure } from '../../model/explain.ts';
import { expectedWords } from '../../model/logs/words.ts';
import { bookingLines } from './booking/summary.ts';
import { cautionLines } from './caution-summary.ts';
import { fallbacksLines } from './fallbacks/summary.ts';
import { outlookLines } from './outlook-summary.ts';
import { planLines } from './plan-summary.ts';
import { prioritiesLines } from './priorities/summary.ts';
import { riskLines } from './risk/summary.ts';
import { roadsLines } from './roads/summary.ts';
import { sensorLines } from './sensor-summary.ts';
import { staffingLines } from './staffing/summary.ts';
import { stressLines } from './stress/summary.ts';
import { threatLines } from './threats/summary.ts';
import { replanningLines, slotLines } from './today/summary.ts';

const firstPlanLines = (answer: Answer): string[] => answer.plans.slice(0, 1).flatMap((plan) => planLines(plan, answer));

/** A question with words of its own prints as much of its plans as it needs. */
const DETAILS: Readonly<Record<AnswerKind, (answer: Answer) => string[]>> = {
  plan: firstPlanLines,
  check: firstPlanLines,
  scenarios: firstPlanLines,
  replan: firstPlanLines,
  slots: slotLines,
  caution: (answer) => cautionLines(answer.levels ?? [], answer),
  sensors: (answer) => (answer.sensing ? sensorLines(answer.sensing, answer) : []),
  fallbacks: fallbacksLines,
  booking: bookingLines,
  staffing: staffingLines,
  risk: riskLines,
  stress: stressLines,
  threats: threatLines,
  priorities: prioritiesLines,
  roads: roadsLines,
};

function detailLines(answer: Answer): string[] {
  const kind = kindOf(answer);
  return DETAILS[hasPart(answer, kind) ? kind : 'plan'](answer);
}

export function summaryOf(answer: Answer, searched: boolean): string {
  const plan = answer.plans.at(0);
  const sole = solePlan(answer);
  const figure = secondFigure(answer);
  const standing = answer.value === null ? [quality(answer)] : [promiseOf(answer), searched ? quality(answer) : 'The plan is valid.'];
  return [
    headlineText(answer),
    ...(sole ? concernsOf(sole, answer.nouns) : []).map(({ text }) => `  ${text}`),
    ...(figure ? [`${figure.label} ${figure.amount}`] : []),
    ...standing.filter(Boolean),
    ...expectedWords(answer),
    ...(answer.message && !plan?.broken.length ? [answer.message] : []),
    ...(answer.outlook ? outlookLines(answer.outlook, answer.currency) : []),
    ...replanningLines(answer),
    ...detailLines(answer),
    ...answer.warnings.flatMap((warning, at) => [...(at === 0 ? [''] : []), `Note: ${warning}`]),
  ].join('\n');
}
