import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { ROOT } from '../../main/locations.ts';
import { headroom as command } from '../../main/testing/command-line.ts';
import type { Answer } from '../../model/answer.ts';
import { SCORE_NAMES } from '../../model/priorities/scores.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { range, dot } from '../../solver/core/numbers.ts';
import { Knowledge, minus, negated, simplex, type Vector } from '../../solver/methods/elicitation/knowledge.ts';
import { allQueries } from '../../solver/methods/elicitation/queries.ts';
import { Scale } from '../../solver/questions/priorities/scale.ts';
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

/** Holds the terminal dialogue with the built product, and times each answer until the next question is printed. */
async function talk(path: string, prefersFirst: (a: number, b: number) => boolean): Promise<{ last: Priorities; seconds: number[] }> {
  const child = spawn(process.execPath, [join(ROOT, 'bin', 'headroom.js'), 'priorities', path, '--ask', String(QUESTIONS), '--json']);
  const output = text(child.stdout);
  const seconds: number[] = [];
  let answeredAt: number | undefined;
  for await (const line of createInterface(child.stderr)) {
    const pair = /A \(plan (\d+)\) +B \(plan (\d+)\)/.exec(line);
    if (!pair) continue;
    if (answeredAt !== undefined) seconds.push((performance.now() - answeredAt) / 1000);
    answeredAt = performance.now();
    child.stdin.write(prefersFirst(Number(pair[1]) - 1, Number(pair[2]) - 1) ? 'a\n' : 'b\n');
  }
  return { last: (JSON.parse(await output) as Answer).priorities as Priorities, seconds };
}

export async function* nextQuestion({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['field-day', 'theatre-week', 'field-week'].filter(wants)) {
    const path = scratchPath(`${name}.headroom`);
    command(projects, ['import', name, path]);
    const made = headroom('priorities', path, '--plans', PLANS);
    const first = made.priorities as Priorities;
    const scale = new Scale(first.plans.map(({ scores }) => scores));
    const items = first.plans.map(({ scores }) => scale.points(scores));
    const truth = scale.names.map((score) => CARES[SCORE_NAMES.indexOf(score)]);
    const { last, seconds } = await talk(path, (a, b) => dot(truth, minus(items[a], items[b])) > 0);
    const atStake = ({ standings, recommended = 1 }: Priorities): string => figure(standings[recommended - 1].regret, 1);
    yield {
      project: name,
      plans: items.length,
      'seconds to make': figure(made.seconds),
      answers: last.choices.length,
      'slowest question': figure(Math.max(...seconds)),
      'every program afresh': figure(plainSeconds(items)),
      'points at stake, before': atStake(first),
      after: atStake(last),
      target: met(items.length === PLANS && seconds.length > 0 && Math.max(...seconds) < 1),
    };
  }
}
