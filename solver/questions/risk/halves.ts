import { type Distribution, distributionOfCases } from '../../../model/history/kinds.ts';
import type { Project } from '../../../model/project.ts';
import type { Random } from '../../core/random.ts';
import { durationsFrom, durationsOf } from '../stress/distributions.ts';

/** Half of history to search on, and the other half to judge by. */
export interface Split {
  readonly seen: () => readonly Distribution[];
  /** The cases just as they are, with nothing borrowed. */
  readonly unseen: readonly Distribution[];
}

/** Splits each kind's cases into two random halves, and gives both ways round. A kind with one case has it in both. */
export function splitsOf(project: Project, random: Random): Split[] {
  const halves = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (const [kind, cases] of project.history) {
    const dealt = random.shuffled(cases);
    const first = random.below(2);
    for (const [side, half] of halves.entries())
      half.set(
        kind,
        dealt.filter((_, at) => cases.length === 1 || (first + at) % 2 === side).sort((a, b) => a - b),
      );
  }
  return halves.map((half, side) => {
    const others = new Map([...halves[1 - side]].map(([kind, cases]) => [kind, distributionOfCases(cases)]));
    return { seen: () => durationsFrom(project, half), unseen: durationsOf(project, (kind) => others.get(kind)) };
  });
}
