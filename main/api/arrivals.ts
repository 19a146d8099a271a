import { todayOf } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import { assignmentOf } from '../../model/questions.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { ArrivalWindows } from '../../model/threats/types.ts';
import { validate } from '../../model/validate/project.ts';
import { Scorer } from '../runs/scorer.ts';

/** For an answer's day sheets. There are none where the tables, as they stand, give its plan other times than it has. */
export async function arrivalsOf({ plans }: Answer, sheets: Sheets): Promise<ArrivalWindows | undefined> {
  const plan = plans.at(0);
  const project = plan?.broken.length === 0 ? validate(sheets, todayOf(plan)).project : undefined;
  if (!plan || !project) return undefined;
  const scorer = new Scorer();
  try {
    const { answer, arrivals } = await scorer.score(project, { assignment: assignmentOf(plan, project), withArrivals: true });
    const [given, replayed] = [plan, answer.plans[0]].map(({ shifts }) =>
      shifts.flatMap(({ jobs }) => jobs.map(({ name, start }) => name + start.slice(0, 16))).join(),
    );
    return given === replayed ? arrivals : undefined;
  } finally {
    scorer.close();
  }
}
