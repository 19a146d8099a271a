/** Reading a playbook, the same on screen and on the command line. */
import type { Playbook, PlaybookLine, SensedJob } from './sensing.ts';

function scoreOf({ base, weights }: PlaybookLine, jobs: readonly SensedJob[], values: readonly number[]): number {
  return weights.reduce((score, weight, at) => score - weight * (jobs[at].value - values[at]), base);
}

/** The position of the plan to use, given a reading for each of the playbook's jobs. */
export function planFor({ jobs, lines }: Playbook, values: readonly number[]): number {
  return lines.reduce((best, line) => (scoreOf(line, jobs, values) > scoreOf(best, jobs, values) + 1e-9 ? line : best)).plan;
}

/** Where one job alone reads below this, another plan takes over. */
export interface Switch {
  readonly job: string;
  readonly below: number;
  readonly plan: number;
}

export interface SimpleCases {
  /** The plan for a day on which every reading is as usual. */
  readonly usual: number;
  /** Job by job, from the highest reading down. */
  readonly switches: readonly Switch[];
}

/** What the playbook says for the days on which at most one reading is low. */
export function simpleCases(playbook: Playbook): SimpleCases {
  const { jobs, lines } = playbook;
  const usual = planFor(
    playbook,
    jobs.map(({ value }) => value),
  );
  const switches = jobs.flatMap(({ name, value, minValue }, at) => {
    const found: Switch[] = [];
    let leader = lines.reduce((best, line) => (line.base > best.base + 1e-9 ? line : best));
    for (;;) {
      const { base, weights } = leader;
      const overtakes = (line: PlaybookLine): number => (base - line.base) / (weights[at] - line.weights[at]);
      const next = lines
        .filter((line) => line.weights[at] < weights[at] - 1e-9)
        .sort((a, b) => overtakes(a) - overtakes(b))
        .at(0);
      if (!next || overtakes(next) >= (value - minValue) * (1 - 1e-9)) return found;
      const below = value - Math.max(0, overtakes(next));
      if (Math.abs((found.at(-1)?.below ?? Infinity) - below) < 1e-7) found.pop();
      if (next.plan !== (found.at(-1)?.plan ?? usual)) found.push({ job: name, below, plan: next.plan });
      leader = next;
    }
  });
  return { usual, switches };
}

/** A few jobs such that the playbook calls for this plan when they are all at their lowest, if some are found. */
export function lowsCallingFor(playbook: Playbook, plan: number): string[] | undefined {
  const { jobs, lines } = playbook;
  const lead = (values: readonly number[]): number => {
    const [own, others] = [true, false].map((mine) =>
      Math.max(...lines.filter((line) => (line.plan === plan) === mine).map((line) => scoreOf(line, jobs, values))),
    );
    return own - others;
  };
  let values = jobs.map(({ value }) => value);
  while (planFor(playbook, values) !== plan) {
    const lower = jobs.flatMap(({ minValue }, at) => (values[at] > minValue ? [values.with(at, minValue)] : []));
    if (lower.length === 0) return undefined;
    values = lower.map((next) => ({ next, lead: lead(next) })).reduce((best, option) => (option.lead > best.lead ? option : best)).next;
  }
  return jobs.filter(({ value }, at) => values[at] < value).map(({ name }) => name);
}
