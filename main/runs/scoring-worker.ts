import { parentPort, workerData } from 'node:worker_threads';
import { answerInHerWords } from '../../model/answer-words.ts';
import { withReadings } from '../../model/logs/readings.ts';
import { Budget } from '../../solver/core/budget.ts';
import { scoreByHand } from '../../solver/questions/plan/by-hand.ts';
import { asItStands } from '../../solver/questions/replan/situation.ts';
import { arrivalWindows } from '../../solver/questions/threats/arrivals.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import type { Scored, ScoringInput, ScoringWorkerData } from './scoring-messages.ts';

const { newestTurn } = workerData as ScoringWorkerData;
let instance: Instance;

function score({ turn, project, assignment, readings, reasonSeconds, only, withArrivals }: ScoringInput): Scored {
  if (project) instance = new Instance(asItStands(project));
  let reasons: Scored['reasons'] = 'all';
  const deadline = performance.now() + 1000 * (reasonSeconds ?? 0);
  // The budget is checked before each job, so this is true only if some job goes without its reason.
  function cancelled(): boolean {
    if (Atomics.load(newestTurn, 0) !== turn) reasons = 'interrupted';
    else if (performance.now() > deadline) reasons = 'out of time';
    return reasons !== 'all';
  }
  const read = withReadings(instance.project, readings);
  const scored = scoreByHand(
    read === instance.project ? instance : new Instance(read, { travel: instance.travel }),
    assignment,
    readings,
    reasonSeconds === undefined ? undefined : new Budget({ deadline: Infinity, cancelled }),
  );
  const answer = answerInHerWords({ ...scored, kind: 'check' }, instance.project);
  if (!only) return { answer, reasons, arrivals: withArrivals ? arrivalWindows(instance, assignment) : undefined };
  const [plan] = answer.plans;
  return {
    answer: {
      ...answer,
      plans: [{ ...plan, shifts: only.shifts.map((shift) => plan.shifts[shift]), left: plan.left.filter(({ name }) => name === only.job) }],
    },
    reasons,
  };
}

parentPort?.on('message', (input: ScoringInput) => parentPort?.postMessage(score(input)));
