/** Whole days of surprises, with a restart in the middle. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../db/store.ts';
import type { Plan } from '../../model/plan.ts';
import { visitsOf, workersOf } from '../../model/overviews.ts';
import { writtenPlanOf } from '../../model/plan-identity.ts';
import { sheetsOf } from '../../model/testing/tables.ts';
import { Day } from '../../model/today/day.ts';
import { appended, type Fact, factEdits } from '../../model/today/recording.ts';
import { validProject } from '../../model/validate/project.ts';
import { instantOf } from '../../model/zone.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { Random } from '../../solver/core/random.ts';
import { ALL_FEATURES, tablesWith } from '../../solver/testing/rule-projects.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { openStore } from './sources.ts';
import { planInUse, usingMend } from './working-week.ts';

const SLACK = 2 / 60;
const SURPRISES = 8;
const options = () => ({ budget: Budget.ofSeconds(60, 200), allowShort: true });

function surprise(day: Day, random: Random): Fact | 'urgent' | undefined {
  const { worker } = random.pick(day.shifts);
  const current = day.current(worker);
  const open = current && current.job.actual?.end === undefined ? current : undefined;
  const next = day.stopsOf(worker).find(({ planned, job }) => instantOf(planned.start) >= day.now && !job.actual);
  const isIdle = (one: string) => !day.current(one) || instantOf(day.current(one)!.planned.end) <= day.now;
  return random.pick<() => Fact | 'urgent' | undefined>([
    () => day.off(worker, day.now + 10 * random.below(6)),
    () => day.late(worker, 10 + random.below(50)),
    () => open && day.done(open),
    () => open && day.done(open),
    () => (open && !open.job.actual ? day.missed(open) : undefined),
    () => (next?.workers.every(isIdle) ? day.started(next) : undefined),
    () => next && day.suspended(next, 'job'),
    () => 'urgent',
  ])();
}

/** Read from the plan's words and the facts alone. */
function check(plan: Plan, old: Plan, facts: readonly Fact[], now: number) {
  const visits = new Map(visitsOf(plan).map((visit) => [visit.job.name, visit]));
  const former = new Map(visitsOf(old).map((visit) => [visit.job.name, visit]));
  const recorded = new Map(facts.flatMap((fact) => (fact.kind === 'begun' ? [[fact.job, fact] as const] : [])));
  expect(plan.broken).toEqual([]);
  for (const [name, { workers, start, end }] of recorded) {
    const visit = visits.get(name)!;
    expect(workersOf(visit).sort()).toEqual([...workers].sort());
    if (start !== undefined) expect(instantOf(visit.job.start)).toBeCloseTo(start, 1);
    if (end !== undefined) expect(instantOf(visit.job.end)).toBeCloseTo(end, 1);
  }
  for (const [name, visit] of visits) {
    const [start, end] = [instantOf(visit.job.start), instantOf(visit.job.end)];
    expect(new Set(workersOf(visit)).size).toBe(visit.shifts.length);
    if (recorded.has(name)) continue;
    for (const fact of facts) {
      if (fact.kind === 'missed' && fact.job === name) expect(start).toBeGreaterThan(fact.at - SLACK);
      if (fact.kind === 'away' && [name, ...workersOf(visit)].includes(fact.subject))
        expect(end <= fact.from + SLACK || start >= fact.until - SLACK, `${name} while ${fact.subject} is away`).toBe(true);
    }
    if (start < now - SLACK)
      expect(workersOf(visit), `${name} is new, and in the past`).toEqual(former.has(name) && workersOf(former.get(name)!));
  }
  for (const [name, { job }] of former) {
    const isMissed = facts.some((fact) => fact.kind === 'missed' && fact.job === name);
    if (job.begun === 'finished' && !isMissed) expect(visits.get(name)?.job.begun, `${name} is done again`).toBeDefined();
  }
  for (const { worker, jobs } of plan.shifts) {
    const trips = old.shifts.filter((shift) => shift.worker === worker).flatMap((shift) => shift.jobs.map(({ name }) => name));
    for (const { name, travel, begun } of jobs)
      if (travel && !begun && !trips.includes(name)) expect(instantOf(travel.start)).toBeGreaterThan(now - SLACK);
  }
}

test.each(Array.from({ length: Number(process.env.RUNS ?? 6) }, (_, seed) => seed + 1))(
  'through day %i no fact is forgotten, no rule broken and nothing done twice',
  async (seed) => {
    const random = new Random(seed);
    const features = ALL_FEATURES.filter((feature) => feature !== 'magnitudes' && random.fraction() < 0.3);
    const path = join(scratchFolder(), 'day.headroom');
    let store = Store.create(path, sheetsOf(tablesWith(features, seed, 18, 5)));
    const project = () => validProject(store.sheets).project;
    const answer = await ask(project(), { kind: 'plan' }, options());
    store.edit([], [{ add: { topic: 'plan', answer, sheets: store.sheets } }]);
    const facts: Fact[] = [];
    let now = Math.min(...project().shifts.map(({ start }) => start));
    for (let turn = 0; turn < SURPRISES; turn++) {
      if (turn === SURPRISES / 2) {
        store.close();
        store = await openStore(path, { access: 'own' });
      }
      now += 5 + random.below(45);
      const [old] = planInUse(store).answer.plans;
      const fact = surprise(new Day(old, project(), now), random);
      if (fact === 'urgent') store.edit(appended(store.sheets, 'jobs', [{ name: `Urgent ${turn}`, duration: '20', required: 'yes' }]));
      else if (fact) {
        facts.push(fact);
        store.edit(factEdits(store.sheets, 'UTC', fact));
      }
      const { written } = writtenPlanOf(old, project());
      const mend = await ask(project(), { kind: 'replan', plan: written, now, aim: 'fewest', days: 'today' }, options());
      check(mend.plans[0], old, facts, now);
      store.edit([], usingMend(store, mend, store.sheets));
    }
    store.close();
  },
);
