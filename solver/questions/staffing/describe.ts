import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import { formatClock, formatCount, formatDay, formatList, formatMoney, formatNumber } from '../../../model/format.ts';
import type {
  Gap,
  NewRange,
  Purchase,
  StaffedDay,
  Staffing,
  StaffingMethod,
  StaffingQuestion,
  SurveyedJob,
  Trial,
} from '../../../model/staffing/types.ts';
import { unlikelyResults } from '../../../model/staffing/results.ts';
import { gapWords, trialWarning } from '../../../model/staffing/words.ts';
import { highest, sum } from '../../core/numbers.ts';
import { confirmedCost, insist, isWithin } from '../gate.ts';
import { verdict } from '../report/verdict.ts';
import { pricesIn } from './cover.ts';
import { type Formulation, overrunsCount } from './formulation.ts';
import { Hours } from './hours.ts';
import type { Losses } from './losses.ts';
import { type DayScore, rescore } from './rescore.ts';
import type { Ware } from './shop.ts';
import { rulesLeftOut } from './trial.ts';
import type { Guarantee } from '../../methods/decision-dependent/judge.ts';
import { valueAt } from '../../core/lp/linear.ts';
import type { Point } from '../../methods/decision-dependent/model.ts';
import type { Scenario } from '../../methods/decision-dependent/recourse.ts';

const MOST_GAPS_TOLD = 3;

/** Where cover breaks whatever is bought, and what an hour that nobody covers is charged. */
export interface Shortage {
  readonly gaps: readonly Gap[];
  readonly hourly: number;
}

/** What is worked out once the search has ended. */
export interface Extras {
  readonly trial?: Trial;
  readonly losses?: Losses;
}

function gapsMessage(gaps: readonly Gap[], ending: string): string {
  const more = gaps.length > MOST_GAPS_TOLD ? [`It breaks in ${formatCount(gaps.length - MOST_GAPS_TOLD, 'more place')}.`] : [];
  return ['Cover is impossible, whatever you buy.', ...gaps.slice(0, MOST_GAPS_TOLD).map(gapWords), ...more, ending].join(' ');
}

/** Puts what the search finds into an answer. */
export class Describer {
  private readonly formulation: Formulation;
  private readonly question: StaffingQuestion;
  private readonly method: StaffingMethod;
  private readonly shortage: Shortage | undefined;

  constructor(formulation: Formulation, question: StaffingQuestion, method: StaffingMethod, shortage?: Shortage) {
    this.shortage = shortage;
    this.formulation = formulation;
    this.question = question;
    this.method = method;
  }

  nothing(message?: string, details: Partial<Staffing> = {}): Answer {
    const { project } = this.formulation;
    const { overrunMinutes, overrunJobs, absences } = project.settings;
    const staffing = {
      method: this.method,
      rounds: 0,
      limits: { overrunMinutes, overrunJobs, absences },
      temp: this.question.temp,
      leftOut: rulesLeftOut(project),
      list: [],
      hours: [],
      gaps: [],
      ranges: [],
      surveyed: [],
    };
    return { ...emptyAnswer(project, message), warnings: this.warnings(), staffing: { ...staffing, ...details } };
  }

  /** `day` breaks the cover even of `everything`. */
  impossible(everything: Point, scenario: Scenario): Answer {
    insist(rescore(this.formulation, everything, scenario.shocks).beyond > 0, 'the day that is said to break the cover is covered');
    const hours = new Hours(this.formulation, everything);
    const gaps = hours.gaps(scenario);
    const message = gapsMessage(gaps, 'Add shifts, or set an agency cost.');
    return { ...this.nothing(message, { gaps, hours: hours.rows(scenario.shocks), surveyed: this.surveyed([]) }), status: 'infeasible' };
  }

  decided(
    best: Guarantee,
    usual: Scenario,
    { bound, rounds }: { bound: number; rounds: number },
    { trial, losses = new Map() }: Extras = {},
  ): Answer {
    const { shop, zone, unit, illScaled } = this.formulation;
    const { shifts, workers, settings } = this.formulation.project;
    const { shortage } = this;
    const { x, scenario } = best;
    const hours = new Hours(this.formulation, x);
    const list = shop.wares.filter(({ choice }) => choice === undefined || x[choice] > 0.5).map((ware) => this.purchase(ware, losses));
    const named = (...kinds: Purchase['kind'][]): Purchase[] => list.filter(({ kind }) => kinds.includes(kind));
    const worst = this.confirmed(x, scenario);
    const noTemps = x.map((amount, at) => (this.formulation.cover.choices[at].late ? 0 : amount));
    const days = { usual: this.staffed(this.confirmed(noTemps, usual), usual, hours), worst: this.staffed(worst, scenario, hours) };
    // Where the search for the worst day was cut short, the guarantee allows for a worse one than was found.
    const allowance = best.attained ? 0 : Math.max(0, unit * best.cost - worst.spend - worst.cost);
    const cost = confirmedCost(unit * best.cost, worst.spend + worst.cost + allowance, this.dearest);
    const answer = this.nothing(undefined, {
      rounds,
      trial,
      gaps: shortage?.gaps ?? [],
      list,
      days,
      hours: hours.rows(scenario.shocks),
      ranges: this.ranges(x),
      surveyed: this.surveyed(named('survey').map(({ index }) => index)),
    });
    return {
      ...answer,
      ...verdict(-cost, illScaled ? Infinity : -unit * bound),
      ...(shortage && {
        status: 'short',
        message: gapsMessage(
          shortage.gaps,
          `The list counts each hour that nobody covers at ${formatMoney(shortage.hourly, settings.currency)}.`,
        ),
      }),
      sensors: named('survey').map(({ name }) => name),
      measures: named('cover', 'precaution').map(({ name }) => name),
      booked: named('shift').map(({ index }) => ({ worker: workers[shifts[index].worker].name, start: zone.iso(shifts[index].start) })),
      warnings: [
        ...(trial && trial.left.length > 0 ? [trialWarning(trial)] : []),
        ...answer.warnings,
        ...(best.attained ? [] : ['The search for the worst day was cut short. The cost is safe, but the worst day found costs less.']),
      ],
    };
  }

  private purchase({ table, index, cost, choice }: Ware, losses: Losses): Purchase {
    const { zone } = this.formulation;
    const { shifts, sensors, measures, workers, jobs } = this.formulation.project;
    const loss = choice === undefined ? undefined : losses.get(choice);
    const lost = loss && { ...loss, amount: loss.amount === null ? null : this.formulation.unit * loss.amount };
    const common = { index, cost, paid: choice === undefined, lost };
    if (table === 'shifts') {
      const [start, end] = [zone.iso(shifts[index].start), zone.iso(shifts[index].end)];
      return {
        kind: 'shift',
        name: workers[shifts[index].worker].name,
        does: `${formatDay(start)}, ${formatClock(start)}–${formatClock(end)}`,
        ...common,
      };
    }
    if (table === 'sensors') {
      const { name, jobs: read, accuracy } = sensors[index];
      const which = read.length > 2 ? formatCount(read.length, 'job') : formatList(read.map((job) => jobs[job].name));
      return { kind: 'survey', name, does: `Narrows ${which} by ${Math.round(100 * (1 - Math.sqrt(1 - accuracy)))}%`, ...common };
    }
    const measure = measures[index];
    if ('worker' in measure)
      return { kind: 'cover', name: measure.name, does: `Secures ${workers[measure.worker].name}’s attendance`, ...common };
    return {
      kind: 'precaution',
      name: measure.name,
      does: `Caps ${jobs[measure.job].name} at ${formatNumber(measure.maxDuration)} min`,
      ...common,
    };
  }

  private get dearest(): number {
    return pricesIn(this.formulation.cover).reduce((most, price) => Math.max(most, price), 0);
  }

  /** The day's figures in plain arithmetic, which must bear out what the linear program found. */
  private confirmed(x: Point, { shocks, harm }: Scenario): DayScore {
    const { cover, unit } = this.formulation;
    const score = rescore(this.formulation, x, shocks);
    insist(cover.outsideRate !== undefined || isWithin(score.beyond, 0), `it leaves ${score.beyond} minutes of work uncovered`);
    confirmedCost(unit * harm, score.cost, this.dearest);
    return score;
  }

  private staffed({ cost, overtime, temps, beyond }: DayScore, { shocks }: Scenario, hours: Hours): StaffedDay {
    return {
      cost,
      overrun: hours.overrun(shocks),
      absent: hours.absent(shocks),
      overtime,
      ...(this.shortage ? { agency: 0, uncovered: beyond } : { agency: beyond }),
      temps,
    };
  }

  private ranges(x: Point): NewRange[] {
    const { project, shop } = this.formulation;
    return project.jobs.flatMap((was, index) => {
      const { duration, levels } = shop.ranges[index];
      const maxDuration = duration + sum(levels, ({ width, gate }) => width * valueAt(gate, x));
      if (duration === was.duration && Math.abs(maxDuration - was.maxDuration) < 1e-6) return [];
      return [{ job: was.name, index, duration, maxDuration, was: { duration: was.duration, maxDuration: was.maxDuration } }];
    });
  }

  /** Each job once, under the survey whose result counts: of those listed or with a result, the most accurate. */
  private surveyed(listed: readonly number[]): SurveyedJob[] {
    const { sensors, jobs } = this.formulation.project;
    const results = this.question.results ?? [];
    const minutesOf = new Map(results.map(({ sensor, job, minutes }) => [`${sensor} ${job}`, minutes]));
    const pairs = [...new Set([...listed, ...results.map(({ sensor }) => sensor)])].flatMap((sensor) =>
      sensors[sensor].jobs.map((job) => ({ sensor, job, result: minutesOf.get(`${sensor} ${job}`) })),
    );
    const rank = ({ sensor, result }: (typeof pairs)[number]): number => sensors[sensor].accuracy + (result === undefined ? 0 : 2);
    const counting = new Set([...Map.groupBy(pairs, ({ job }) => job).values()].map((own) => highest(own, rank)));
    return pairs
      .filter((pair) => counting.has(pair))
      .map(({ sensor, job, result }) => ({ survey: sensors[sensor].name, job: jobs[job].name, usual: jobs[job].duration, result }));
  }

  private warnings(): string[] {
    const { project } = this.formulation;
    const { jobs, measures, settings } = project;
    const ranged = jobs.some(({ duration, maxDuration }) => maxDuration > duration);
    const tight = measures
      .filter((measure) => 'job' in measure && measure.maxDuration < jobs[measure.job].duration)
      .map(({ name }) => name);
    const noOverruns = ranged
      ? 'Set overrun_jobs or overrun_minutes above 0'
      : 'Give jobs a longest duration, and set overrun_jobs or overrun_minutes,';
    const calm = !ranged || !overrunsCount(project);
    return [
      unlikelyResults(this.question.results ?? [], project),
      calm &&
        settings.absences === 0 &&
        `No overruns or absences are allowed for, so this staffs a usual day only. ${noOverruns} or set absences.`,
      calm && settings.absences > 0 && ranged && `No overruns are allowed for. ${noOverruns} to count them.`,
      settings.absences === 0 &&
        !calm &&
        measures.some((measure) => 'worker' in measure) &&
        'No absences are allowed for, so cover for a worker cannot pay. Set absences to count them.',
      tight.length > 0 &&
        `A precaution cannot make a job shorter than usual, so ${formatList(tight)} only ${tight.length === 1 ? 'stops' : 'stop'} the overrun.`,
    ].filter((warning) => typeof warning === 'string');
  }
}
