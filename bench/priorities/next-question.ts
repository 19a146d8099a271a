import { createApi } from '../../main/api/api.ts';
import type { OpenProject, ProjectNews } from '../../main/api/contract.ts';
import { headroom as command } from '../../main/testing/command-line.ts';
import { SCORE_NAMES } from '../../model/priorities/scores.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { range } from '../../solver/numbers.ts';
import { dot, Knowledge, minus, negated, simplex, type Vector } from '../../solver/priorities/knowledge.ts';
import { allQueries } from '../../solver/priorities/queries.ts';
import { Scale } from '../../solver/priorities/scale.ts';
import { headroom, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';

const PLANS = 20;
const QUESTIONS = 10;
/** How much an invented planner cares for each score, in the order of `SCORE_NAMES`. */
const CARES = [5, 2, 1, 1, 2, 1];

/** The baseline: both answers to every question, each with all its programs solved afresh. */
function plainSeconds(items: readonly Vector[]): number {
  const problem = { items, weights: simplex(items[0].length), criterion: 'regret' } as const;
  return timed(() => {
    for (const answer of allQueries(items).flatMap(({ difference }) => [difference, negated(difference)])) {
      const known = Knowledge.of(problem, [answer], 1);
      for (const item of range(items.length)) known.lossOf(item);
    }
  }).seconds;
}

/** Times what a click on the screen asks of the main process: a thread, the next question, three timelines, and saving. */
export async function* nextQuestion({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['field-day', 'theatre-week', 'field-week'].filter(wants)) {
    const path = scratchPath(`${name}.headroom`);
    command(projects, ['import', name, path]);
    const made = headroom('priorities', path, '--plans', PLANS);
    const invoke = createApi({ projectsFolder: scratchPath(''), settingsFolder: scratchPath(''), emit: () => undefined });
    async function call<Output>(method: string, input: object): Promise<Output> {
      const reply = await invoke(method, input);
      if (!reply.ok) throw new Error(reply.message);
      return reply.output as Output;
    }
    await call('open', { path });
    let stored = (await call<{ project: OpenProject }>('state', {})).project.answers.priorities;
    const first = made.priorities as Priorities;
    const scale = new Scale(first.plans.map(({ scores }) => scores));
    const items = first.plans.map(({ scores }) => scale.points(scores));
    const truth = scale.names.map((score) => CARES[SCORE_NAMES.indexOf(score)]);
    const times: number[] = [];
    let now = first;
    while (now.next && times.length < QUESTIONS) {
      const preferred = dot(truth, minus(items[now.next[0] - 1], items[now.next[1] - 1])) > 0 ? 'A' : 'B';
      const began = performance.now();
      stored = (await call<ProjectNews>('revisePriorities', { id: stored?.id, change: { preferred } })).answers?.priorities;
      times.push((performance.now() - began) / 1000);
      now = stored?.answer.priorities as Priorities;
    }
    await call('close', {});
    const atStake = ({ standings, recommended = 1 }: Priorities): string => figure(standings[recommended - 1].regret, 1);
    yield {
      project: name, plans: items.length, 'seconds to make': figure(made.seconds), answers: times.length, 'slowest answer': figure(Math.max(...times)),
      'every program afresh': figure(plainSeconds(items)), 'points at stake, before': atStake(first), after: atStake(now),
      target: met(items.length === PLANS && Math.max(...times) < 1),
    };
  }
}
