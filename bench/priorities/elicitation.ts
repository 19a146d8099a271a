import type { Criterion } from '../../model/priorities/types.ts';
import { Budget, UNHURRIED } from '../../solver/core/budget.ts';
import { range, sum, dot } from '../../solver/core/numbers.ts';
import { type Comparison, Interview } from '../../solver/methods/elicitation/interview.ts';
import { type Elicitation, Knowledge, negated, simplex, type Vector } from '../../solver/methods/elicitation/knowledge.ts';
import { allQueries, lossAfter, type Query } from '../../solver/methods/elicitation/queries.ts';
import { Random } from '../../solver/core/random.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';
import { ALLOWANCE_PER_SIGMA, familyMember, normal, normaliser, onSphere } from './family.ts';

const QUESTIONS = 10;
const USERS = 50;
const RANDOM_SETS = 50;
const EXACT_SECONDS = 30;
const ONLINE: readonly (readonly [Criterion, items: number, scores: number, sigma: number])[] = [
  ['utility', 10, 10, 0],
  ['utility', 20, 10, 0],
  ['utility', 40, 10, 0],
  ['utility', 20, 5, 0],
  ['utility', 20, 20, 0],
  ['utility', 20, 10, 0.025],
  ['utility', 20, 10, 0.05],
  ['regret', 20, 10, 0],
];
const OFFLINE = [
  [5, 6],
  [10, 4],
  [20, 2],
  [20, 10],
] as const;

const FOUR_ITEMS = [
  [9, 1, 2],
  [2, 8, 1],
  [1, 3, 9],
  [5, 5, 3],
];
const CHECKED: Readonly<Record<Criterion, Vector>> = { utility: [3, 4.2, 4.2, 4.31429], regret: [6, 4, 2, 0.44] };

const mean = (amounts: Vector): number => sum(amounts, (amount) => amount) / amounts.length;

/** One simulated user: the loss that is guaranteed at the end, and her true rank of the recommended item. */
function interviewed(
  problem: Elicitation,
  sigma: number,
  user: number,
  choose: (interview: Interview) => Query | undefined,
): { loss: number; rank: number } {
  const random = new Random(1000 + user);
  const truth = onSphere(problem.weights.lower.length, 1, random);
  const comparisons: Comparison[] = [];
  const sofar = (): Interview => new Interview(problem, ALLOWANCE_PER_SIGMA * sigma, comparisons);
  while (comparisons.length < QUESTIONS) {
    const { difference } = choose(sofar()) as Query;
    comparisons.push({ difference: dot(truth, difference) + sigma * normal(random) >= 0 ? difference : negated(difference) });
  }
  const { item, loss } = sofar().knowledge().recommendation();
  return { loss, rank: 1 + problem.items.filter((other) => dot(truth, other) > dot(truth, problem.items[item])).length };
}

export function* online({ wants }: Bench): Generator<ReportRow> {
  for (const [criterion, items, scores, sigma] of ONLINE) {
    const name = `${criterion} ${items}-${scores}-${sigma}`;
    if (!wants(name)) continue;
    const random = new Random(items + scores);
    const problem = familyMember(items, scores, criterion, random);
    const normalised = normaliser(problem);
    const survey = (choose: (interview: Interview) => Query | undefined): { worst: number; mean: number; rank: number } => {
      const users = range(USERS).map((user) => interviewed(problem, sigma, user, choose));
      const losses = users.map(({ loss }) => loss);
      return { worst: normalised(Math.max(...losses)), mean: normalised(mean(losses)), rank: mean(users.map(({ rank }) => rank)) };
    };
    const { result: ours, seconds } = timed(() => survey((interview) => interview.next()));
    const blind = survey((interview) => random.pick(interview.unasked()));
    yield {
      case: name,
      'worst user': figure(ours.worst, 3),
      mean: figure(ours.mean, 3),
      'true rank': figure(ours.rank, 1),
      'random: worst user': figure(blind.worst, 3),
      'random: mean': figure(blind.mean, 3),
      'random: true rank': figure(blind.rank, 1),
      'ms a question': figure((1000 * seconds) / USERS / QUESTIONS, 1),
      target: criterion === 'utility' ? met(ours.worst >= 0.9 && ours.worst > blind.worst + 0.1) : '–',
    };
  }
}

export function* offline({ wants }: Bench): Generator<ReportRow> {
  for (const [items, size] of OFFLINE) {
    if (!wants(`${items}-${size}`)) continue;
    const random = new Random(items);
    const problem = familyMember(items, 10, 'utility', random);
    const normalised = normaliser(problem);
    const interview = new Interview(problem, 0, []);
    const greedy = timed(() => interview.questionnaire(size, UNHURRIED, 'greedy'));
    const exact = size < QUESTIONS ? timed(() => interview.questionnaire(size, Budget.ofSeconds(EXACT_SECONDS), 'exact')) : undefined;
    const blind = range(RANDOM_SETS).map(() => {
      const open = allQueries(problem.items);
      return normalised(
        lossAfter(
          Knowledge.of(problem, [], 0, size),
          range(size).flatMap(() => open.splice(random.below(open.length), 1)),
        ),
      );
    });
    yield {
      items,
      questions: size,
      exact: figure(exact && normalised(exact.result.loss), 3),
      proven: exact?.result.proven ? 'yes' : 'no',
      seconds: figure(exact?.seconds),
      greedy: figure(normalised(greedy.result.loss), 3),
      'its seconds': figure(greedy.seconds),
      'random, mean': figure(mean(blind), 3),
    };
  }
}

export function* checked(): Generator<ReportRow> {
  for (const criterion of ['utility', 'regret'] as const) {
    const interview = new Interview({ items: FOUR_ITEMS, criterion, weights: simplex(3) }, 0, []);
    for (const [size, known] of CHECKED[criterion].entries()) {
      const [exact, greedy] = (['exact', 'greedy'] as const).map((method) =>
        Math.abs(interview.questionnaire(size, UNHURRIED, method).loss),
      );
      yield {
        criterion,
        questions: size,
        known,
        exact: figure(exact, 5),
        greedy: figure(greedy, 5),
        target: met(Math.abs(exact - known) < 1e-5),
      };
    }
  }
}
