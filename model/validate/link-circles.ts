import type { Project } from '../project.ts';

/** Job `to` starts at least this many minutes after job `from`. */
interface Precedence {
  readonly from: number;
  readonly to: number;
  readonly minutes: number;
  readonly link: number;
}

/** Checking must not hold up typing. A circle that is missed still keeps its jobs out of every plan. */
const MOST_STEPS = 2_000_000;

/** The links of the circles among the precedences that last moved each job. */
function circlesAmong(cause: readonly (Precedence | undefined)[]): number[][] {
  const walkOf = new Int32Array(cause.length).fill(-1);
  const circles: number[][] = [];
  for (const start of cause.keys()) {
    const path: Precedence[] = [];
    let job = start;
    for (let step = cause[job]; step && walkOf[job] < 0; step = cause[job]) {
      walkOf[job] = start;
      path.push(step);
      job = step.from;
    }
    if (walkOf[job] === start) circles.push(path.slice(path.findIndex(({ to }) => to === job)).map(({ link }) => link));
  }
  return circles.map((links) => links.reverse());
}

/**
 * Sets of links that cannot all hold, because round them a job would have to start after itself. These are the positive cycles
 * that Bellman and Ford's method finds. `stretch` is the most that a break can lengthen a job.
 */
export function circlesOfLinks({ jobs, links = [] }: Project, stretch: number): number[][] {
  let precedences = links.flatMap(({ first, then, minGap, maxGap, from }, link): Precedence[] => {
    const lead = from === 'end' ? jobs[first].duration : 0;
    const onward = { from: first, to: then, minutes: lead + minGap, link };
    return maxGap === Infinity
      ? [onward]
      : [onward, { from: then, to: first, minutes: -(lead + maxGap + (from === 'end' ? stretch : 0)), link }];
  });
  const starts = new Float64Array(jobs.length);
  const cause = jobs.map((): Precedence | undefined => undefined);
  const circles: number[][] = [];
  for (let steps = 0, moved = true; moved && steps < MOST_STEPS; steps += precedences.length + jobs.length) {
    moved = false;
    for (const precedence of precedences) {
      const { from, to, minutes } = precedence;
      if (starts[from] + minutes <= starts[to] + 1e-6) continue;
      [starts[to], cause[to], moved] = [starts[from] + minutes, precedence, true];
    }
    const found = circlesAmong(cause);
    if (found.length === 0) continue;
    circles.push(...found);
    const named = new Set(found.flat());
    precedences = precedences.filter(({ link }) => !named.has(link));
    cause.fill(undefined);
  }
  return circles;
}
