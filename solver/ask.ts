import { answerInHerWords } from '../model/answer-words.ts';
import type { Answer } from '../model/answer.ts';
import { withReadings } from '../model/logs/readings.ts';
import type { Project } from '../model/project.ts';
import type { Question, QuestionOf } from '../model/questions.ts';
import type { SolveContext } from './questions/context.ts';
import type { Budget } from './core/budget.ts';
import { askBooking } from './questions/booking/question.ts';
import { askCaution } from './questions/caution/question.ts';
import { askFallbacks } from './questions/fallbacks/question.ts';
import { loadLinearSolver } from './core/lp/highs.ts';
import { askPlanFromLogs } from './questions/logs/morning.ts';
import { askSensorsFromLogs } from './questions/logs/question.ts';
import { NO_POOL } from './core/worker-pool.ts';
import { askCheck } from './questions/plan/check.ts';
import { askPlan } from './questions/plan/question.ts';
import { askPriorities } from './questions/priorities/question.ts';
import { Random } from './core/random.ts';
import { askRisk } from './questions/risk/question.ts';
import { askRoads } from './questions/roads/question.ts';
import { askScenarios } from './questions/scenarios/question.ts';
import { askReplan } from './questions/replan/question.ts';
import { asItStands, startedWarnings } from './questions/replan/situation.ts';
import { askSlots } from './questions/replan/slots.ts';
import { Instance } from './schedule/instance.ts';
import { isKnapsack } from './schedule/knapsack-oracle.ts';
import { askSensors } from './questions/sensors/question.ts';
import { askStaffing } from './questions/staffing/question.ts';
import { askStress } from './questions/stress/question.ts';
import { askThreats } from './questions/threats/question.ts';
import { throughGate } from './questions/gate.ts';

export interface AskOptions {
  readonly budget: Budget;
  readonly seed?: number;
  readonly allowShort?: boolean;
  readonly report?: SolveContext['report'];
}

interface Declaration<Asked> {
  ask(context: SolveContext, question: Asked): Answer;
  /** Whether it can do without HiGHS, which takes a moment to load. */
  withoutPrograms?(instance: Instance, question: Asked): boolean;
  /** It works out for itself which jobs have started, from the plan that it is given. */
  readonly ownSituation?: true;
  /** Whether it counts each shift's own worst overtime, where a plan is charged by the team-wide spread. */
  countsOwnOvertime?(question: Asked): boolean;
  /** Whether its plans are the planner's own, and may break rules. */
  byHand?(question: Asked): boolean;
}

const always = (): boolean => true;

const QUESTIONS: { readonly [Kind in Question['kind']]: Declaration<QuestionOf<Kind>> } = {
  plan: { ask: (context, question) => (question.fromLogs ? askPlanFromLogs : askPlan)(context, question), withoutPrograms: isKnapsack },
  check: { ask: askCheck, withoutPrograms: always, byHand: always },
  caution: { ask: askCaution },
  scenarios: { ask: askScenarios, countsOwnOvertime: always },
  replan: { ask: askReplan, ownSituation: true, withoutPrograms: (_, { aim = 'value' }) => aim !== 'value' },
  slots: { ask: askSlots, ownSituation: true, withoutPrograms: always },
  sensors: {
    ask: (context, question) => (question.options?.fromLogs ? askSensorsFromLogs : askSensors)(context, question),
    countsOwnOvertime: always,
  },
  fallbacks: {
    ask: askFallbacks,
    countsOwnOvertime: ({ against }) => against !== 'workload',
    byHand: ({ prepared }) => prepared !== undefined,
  },
  booking: { ask: askBooking, countsOwnOvertime: always },
  staffing: { ask: askStaffing },
  risk: { ask: askRisk },
  roads: { ask: askRoads },
  stress: { ask: askStress, byHand: always },
  threats: { ask: askThreats, withoutPrograms: always, byHand: always },
  priorities: { ask: askPriorities },
};

const OWN_OVERTIME =
  'This guarantee charges each shift its own worst overtime. A plan charges the costliest spread of the team’s minutes of overrun, so its guarantee may differ.';

/** Answers any question. Every answer passes the gate before it is returned. */
export async function ask(
  tabled: Project,
  question: Question,
  { budget, seed = 1, allowShort, report = () => undefined }: AskOptions,
): Promise<Answer> {
  const declared = QUESTIONS[question.kind] as Declaration<Question>;
  const read = 'readings' in question ? withReadings(tabled, question.readings) : tabled;
  const project = declared.ownSituation ? read : asItStands(read);
  const ownOvertime = declared.countsOwnOvertime?.(question) === true && project.settings.overrunMinutes !== undefined;
  const instance = new Instance(ownOvertime ? { ...project, settings: { ...project.settings, overrunMinutes: undefined } } : project);
  const finished = (answer: Answer): Answer =>
    answerInHerWords(
      throughGate(
        instance,
        {
          kind: question.kind,
          ...answer,
          warnings: [...answer.warnings, ...startedWarnings(project, answer.plans), ...(ownOvertime ? [OWN_OVERTIME] : [])],
        },
        declared.byHand?.(question) === true,
      ),
      tabled,
    );
  if (!declared.withoutPrograms?.(instance, question)) await loadLinearSolver();
  const context: SolveContext = {
    instance,
    // The other cores know only the tables' own durations and loads, and not what has started.
    budget: project === tabled ? budget : budget.withWorkers(NO_POOL),
    random: new Random(seed),
    allowShort,
    report: (make) => report(() => finished(make())),
  };
  return finished(declared.ask(context, question));
}
