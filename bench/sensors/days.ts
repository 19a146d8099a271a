import type { Answer } from '../../model/answer.ts';
import type { Project, Reading } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';

function allowedReadings({ jobs, sensors, settings }: Project, chosen: readonly string[], random: Random): Reading[] {
  const seen = [...new Set(sensors.filter(({ name }) => chosen.includes(name)).flatMap((sensor) => sensor.jobs))];
  const shares = seen.map(() => random.pick([0, 1, random.fraction(), random.fraction()]));
  const falls = seen.map((job, at) => shares[at] * (jobs[job].value - jobs[job].minValue));
  const scale = Math.min(
    1,
    settings.drops / shares.reduce((a, b) => a + b, 1e-12),
    settings.dropTotal / falls.reduce((a, b) => a + b, 1e-12),
  );
  return seen.map((job, at) => ({ job, value: jobs[job].value - scale * falls[at] }));
}

/** The lowest guarantee that `plan --readings` gives on random allowed readings, with this many seconds for each. */
export async function worstDay(project: Project, promised: Answer, days: number, seconds: number): Promise<number> {
  const random = new Random(1);
  const prepared = promised.plans.map((plan) => assignmentOf(plan, project));
  let worst = Infinity;
  for (const seed of range(days)) {
    const day = await ask(
      project,
      { kind: 'plan', prepared, readings: allowedReadings(project, promised.sensors, random) },
      { budget: Budget.ofSeconds(seconds), seed },
    );
    worst = Math.min(worst, day.value ?? -Infinity);
  }
  return worst;
}
