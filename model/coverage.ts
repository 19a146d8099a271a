/** What a planner asks of a plan before its price: is the work covered, and what should she look at? */
import type { Answer } from './answer.ts';
import type { Plan } from './plan.ts';
import { formatCount, formatList, formatMinutes, formatNumber } from './format.ts';
import { countOf, nounFor } from './nouns.ts';
import { clientsOf, visitsOf } from './overviews.ts';
import type { Nouns } from './project.ts';
import type { Headline } from './presenter.ts';
import { presenterOf } from './presenters.ts';

export interface Concern {
  readonly about: 'uncovered' | 'late' | 'hours' | 'overtime' | 'faces' | 'preference';
  readonly text: string;
}

const MOST_NAMED = 3;
const TOLERANCE = 1e-6;
const POINTS = /^(points?|pts?\.?)?$/i;

/** A longer list has its own place. */
const named = (names: readonly string[]): string => (names.length > MOST_NAMED ? '' : `: ${formatList(names)}`);
const greatest = (amounts: readonly number[]): number => amounts.reduce((most, amount) => Math.max(most, amount), 0);

/** A suspended job is not missed. */
const wanted = ({ left }: Plan): Plan['left'] => left.filter(({ reason }) => reason !== 'suspended');

/** The plan of an answer that is one schedule, and whose question has no figure of its own to lead with. */
export function solePlan(answer: Answer): Plan | undefined {
  const { plans, outlook, sensing, levels } = answer;
  return plans.length === 1 && !outlook && !sensing && !levels && !presenterOf(answer)?.headline ? plans[0] : undefined;
}

type Lead = Headline & { readonly sentence: string };

/** Money leads where most jobs have values. Without a currency they are points, which never lead. */
function moneyLeads({ plans, currency }: Answer): boolean {
  const all = plans.slice(0, 1).flatMap((plan) => [...visitsOf(plan).map(({ job }) => job), ...plan.left]);
  return 2 * all.filter(({ value }) => value !== 0).length > all.length && !POINTS.test(currency.trim());
}

/** What leads the answer to another question than Plan in place of points: the thing that it decided. */
function decisionOf(answer: Answer): Lead | undefined {
  const { plans, sensing, sensors, booking, booked, outlook, chances, fallbacks, played, nouns } = answer;
  const lead = (label: string, amount: string): Lead => ({ label, amount, sentence: `${amount} ${label.toLowerCase()}` });
  if (sensing) return lead('To read', formatCount(sensors.length, 'sensor'));
  if (booking) return booking.options.need === undefined ? lead('To book now', formatCount(booked.length, 'shift')) : undefined;
  if (played !== undefined || fallbacks?.orders || !(outlook ?? chances ?? fallbacks)) return undefined;
  const counts = plans.map((plan) => visitsOf(plan).length);
  const planned = [...new Set([Math.min(...counts), greatest(counts)])].map(formatNumber).join('–');
  return lead(plans.length > 1 ? 'In each plan' : 'Planned', `${planned} of ${countOf(nouns, 'job', counts[0] + wanted(plans[0]).length)}`);
}

/** Undefined where there is no sound plan, or money leads. */
export function coverageHeadline(answer: Answer): Lead | undefined {
  const { plans, value, nouns } = answer;
  if ((value === null && !answer.replanning) || plans.length === 0 || plans.some(({ broken }) => broken.length > 0) || moneyLeads(answer))
    return undefined;
  const plan = solePlan(answer);
  if (!plan) return decisionOf(answer);
  const planned = visitsOf(plan).length;
  const amount = `${formatNumber(planned)} of ${countOf(nouns, 'job', planned + wanted(plan).length)}`;
  const badDay = plan.shifts.some(({ jobs, back, worstBack }) => back !== worstBack || jobs.some((job) => job.end !== job.worstEnd));
  const when = badDay ? ', even on a bad day' : '';
  return { label: `Covered${when}`, amount, sentence: `${amount} covered${when}` };
}

function uncovered(plan: Plan, nouns?: Nouns): string | false {
  const left = wanted(plan);
  const required = left.filter((job) => job.required).map(({ name }) => name);
  const jobs = nounFor(nouns, 'job', required.length);
  if (required.length === 0) return left.length > 0 && `${countOf(nouns, 'job', left.length)} left out, none of them required.`;
  const others = left.length - required.length;
  return `${formatNumber(required.length)} required ${jobs} not covered${named(required)}.${others > 0 ? ` ${formatCount(others, 'other')} left out.` : ''}`;
}

function late(plan: Plan, nouns?: Nouns): string | false {
  const minutes = visitsOf(plan)
    .map(({ job }) => job.lateMinutes ?? 0)
    .filter((lateness) => lateness > TOLERANCE);
  return minutes.length > 0 && `${countOf(nouns, 'job', minutes.length)} may start late, by up to ${formatMinutes(greatest(minutes))}.`;
}

function hours({ weeks = [] }: Plan, nouns?: Nouns): string | false {
  const over = [...new Set(weeks.filter((week) => week.minutes > week.maxMinutes + TOLERANCE).map(({ worker }) => worker))];
  return over.length > 0 && `${countOf(nouns, 'worker', over.length)} over the week’s hours${named(over)}.`;
}

function overtime({ shifts }: Plan, nouns?: Nouns): string | false {
  const long = shifts.filter((shift) => shift.overtimeMinutes > TOLERANCE);
  const workers = countOf(nouns, 'worker', new Set(long.map(({ worker }) => worker)).size);
  return long.length > 0 && `${workers} may work overtime, up to ${formatMinutes(greatest(long.map((s) => s.overtimeMinutes)))} a shift.`;
}

/** Nobody minds who comes to a site, unless the project names clients or prices new faces. */
function faces(plan: Plan, nouns?: Nouns): string | false {
  const hasClients = plan.shifts.some(({ jobs }) => jobs.some(({ client, site }) => client !== undefined && client !== site));
  const shared = plan.breakdown.newFaces !== undefined || hasClients ? clientsOf(plan).filter(({ workers }) => workers.length > 1) : [];
  const extra = formatCount(
    shared.reduce((count, { workers }) => count + workers.length - 1, 0),
    'new face',
  );
  return (
    shared.length > 0 && `${formatCount(shared.length, 'client sees', 'clients see')} more than one ${nounFor(nouns, 'worker')}: ${extra}.`
  );
}

function preference({ shifts }: Plan, nouns?: Nouns): string | false {
  const { size } = new Set(shifts.flatMap(({ jobs }) => jobs.filter((job) => job.unpreferred).map(({ name }) => name)));
  return size > 0 && `${countOf(nouns, 'job', size)} not with a preferred ${nounFor(nouns, 'worker')}.`;
}

const CONCERNS: Readonly<Record<Concern['about'], typeof late>> = { uncovered, late, hours, overtime, faces, preference };

/** The gravest first. */
export function concernsOf(plan: Plan, nouns?: Nouns): Concern[] {
  return Object.entries(CONCERNS).flatMap(([about, word]) => {
    const text = word(plan, nouns);
    return text ? [{ about: about as Concern['about'], text }] : [];
  });
}
