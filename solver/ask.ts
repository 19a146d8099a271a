import type { Answer } from '../model/answer.ts';
import type { Project } from '../model/project.ts';
import type { Question } from '../model/questions.ts';
import type { SolveContext } from './questions/context.ts';
import type { Budget } from './core/budget.ts';
import { askBooking } from './questions/booking/question.ts';
import { askCaution } from './questions/caution/question.ts';
import { askFallbacks } from './questions/fallbacks/question.ts';
import { loadLinearSolver } from './core/lp/highs.ts';
import { askCheck } from './questions/plan/check.ts';
import { askPlan } from './questions/plan/question.ts';
import { askPriorities } from './questions/priorities/question.ts';
import { Random } from './core/random.ts';
import { askRisk } from './questions/risk/question.ts';
import { askRoads } from './questions/roads/question.ts';
import { askScenarios } from './questions/scenarios/question.ts';
import { askReplan } from './questions/replan/question.ts';
import { Instance } from './schedule/instance.ts';
import { isKnapsack } from './schedule/knapsack-oracle.ts';
import { askSensors } from './questions/sensors/question.ts';
import { askStaffing } from './questions/staffing/question.ts';
import { askStress } from './questions/stress/question.ts';

export interface AskOptions {
  readonly budget: Budget;
  readonly seed?: number;
  readonly allowShort?: boolean;
  readonly report?: SolveContext['report'];
}

/** Plans are charged by the team-wide spread. These count each shift's own worst overtime. */
const COUNTING_OWN_OVERTIME: readonly Question['kind'][] = ['sensors', 'scenarios', 'fallbacks', 'booking'];
const OWN_OVERTIME =
  'This guarantee charges each shift its own worst overtime. A plan charges the costliest spread of the team’s minutes of overrun, so its guarantee may differ.';

async function answerOf(context: SolveContext, question: Question): Promise<Answer> {
  if (question.kind === 'check') return askCheck(context, question);
  if (question.kind === 'replan') return askReplan(context, question);
  if (question.kind !== 'plan' || !isKnapsack(context.instance)) await loadLinearSolver();
  switch (question.kind) {
    case 'plan':
      return askPlan(context, question);
    case 'caution':
      return askCaution(context);
    case 'scenarios':
      return askScenarios(context, question);
    case 'sensors':
      return askSensors(context, question);
    case 'fallbacks':
      return askFallbacks(context, question);
    case 'booking':
      return askBooking(context, question);
    case 'staffing':
      return askStaffing(context, question);
    case 'risk':
      return askRisk(context, question);
    case 'roads':
      return askRoads(context, question);
    case 'stress':
      return askStress(context, question);
    case 'priorities':
      return askPriorities(context, question);
  }
}

/** The one way into the solver. */
export async function ask(
  project: Project,
  question: Question,
  { budget, seed = 1, allowShort, report = () => undefined }: AskOptions,
): Promise<Answer> {
  const countsMinutes = question.kind === 'fallbacks' && question.against === 'workload';
  const ownOvertime = COUNTING_OWN_OVERTIME.includes(question.kind) && !countsMinutes && project.settings.overrunMinutes !== undefined;
  const instance = new Instance(ownOvertime ? { ...project, settings: { ...project.settings, overrunMinutes: undefined } } : project);
  const answer = await answerOf({ instance, budget, random: new Random(seed), allowShort, report }, question);
  return ownOvertime ? { ...answer, warnings: [...answer.warnings, OWN_OVERTIME] } : answer;
}
