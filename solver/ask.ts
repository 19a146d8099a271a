import type { Answer } from '../model/answer.ts';
import type { Project } from '../model/project.ts';
import type { Question } from '../model/questions.ts';
import type { Asking } from './asking.ts';
import type { Budget } from './budget.ts';
import { askBooking } from './booking/question.ts';
import { askCaution } from './caution/question.ts';
import { askFallbacks } from './fallbacks/question.ts';
import { loadLinearSolver } from './lp/highs.ts';
import { askCheck } from './plan/check.ts';
import { askPlan } from './plan/question.ts';
import { askPriorities } from './priorities/question.ts';
import { Random } from './random.ts';
import { askRisk } from './risk/question.ts';
import { askRoads } from './roads/question.ts';
import { askScenarios } from './scenarios/question.ts';
import { askReplan } from './scenarios/replan/question.ts';
import { Instance } from './schedule/instance.ts';
import { isKnapsack } from './schedule/load-oracle.ts';
import { askSensors } from './sensors/question.ts';
import { askStaffing } from './staffing/question.ts';
import { askStress } from './stress/question.ts';

export interface AskOptions {
  readonly budget: Budget;
  readonly seed?: number;
  readonly report?: Asking['report'];
}

/** Plans are charged by the team-wide spread. These count each shift's own worst overtime. */
const COUNTING_OWN_OVERTIME: readonly Question['kind'][] = ['sensors', 'scenarios', 'fallbacks', 'booking'];
const OWN_OVERTIME =
  'This guarantee charges each shift its own worst overtime. A plan charges the costliest spread of the team’s minutes of overrun, so its guarantee may differ.';

async function answerOf(asking: Asking, question: Question): Promise<Answer> {
  if (question.kind === 'check') return askCheck(asking, question);
  if (question.kind === 'replan') return askReplan(asking, question);
  if (question.kind !== 'plan' || !isKnapsack(asking.instance)) await loadLinearSolver();
  switch (question.kind) {
    case 'plan':
      return askPlan(asking, question);
    case 'caution':
      return askCaution(asking);
    case 'scenarios':
      return askScenarios(asking, question);
    case 'sensors':
      return askSensors(asking, question);
    case 'fallbacks':
      return askFallbacks(asking, question);
    case 'booking':
      return askBooking(asking, question);
    case 'staffing':
      return askStaffing(asking, question);
    case 'risk':
      return askRisk(asking, question);
    case 'roads':
      return askRoads(asking, question);
    case 'stress':
      return askStress(asking, question);
    case 'priorities':
      return askPriorities(asking, question);
  }
}

/** The one way into the solver. */
export async function ask(
  project: Project,
  question: Question,
  { budget, seed = 1, report = () => undefined }: AskOptions,
): Promise<Answer> {
  const countsMinutes = question.kind === 'fallbacks' && question.against === 'workload';
  const ownOvertime = COUNTING_OWN_OVERTIME.includes(question.kind) && !countsMinutes && project.settings.overrunMinutes !== undefined;
  const instance = new Instance(ownOvertime ? { ...project, settings: { ...project.settings, overrunMinutes: undefined } } : project);
  const answer = await answerOf({ instance, budget, random: new Random(seed), report }, question);
  return ownOvertime ? { ...answer, warnings: [...answer.warnings, OWN_OVERTIME] } : answer;
}
