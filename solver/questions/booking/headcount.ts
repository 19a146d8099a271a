import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Alternative, Booking, BookingOptions, Doubt, Doubted, HeadcountMethod } from '../../../model/booking/types.ts';
import { formatCount, formatList, rounded } from '../../../model/format.ts';
import { NOTHING_HAPPENS } from '../../../model/outlook.ts';
import type { Project } from '../../../model/project.ts';
import type { SolveContext } from '../context.ts';
import type { Budget } from '../../core/budget.ts';
import { confirmedCost } from '../gate.ts';
import { verdict } from '../report/verdict.ts';
import { harden, type Moving, movableIn } from '../../methods/hardening/harden.ts';
import { bookedIn, describeCalls, type OnCall, onCallIn } from './on-call.ts';
import { rescore } from './rescore.ts';
import type { Chosen } from '../../methods/selection/best.ts';
import { choose, methodsFor } from '../../methods/selection/choose.ts';
import { bindingLimits, bookingOf, cheapest, completion, type Selection, type UncertaintySet } from '../../methods/selection/problem.ts';
import { hardshipOf } from '../../methods/selection/worst.ts';

const MOVING: Readonly<Record<Doubted, Moving>> = { callout: 'now', late: 'low', rise: 'rise' };

function uncertaintyOf({ scenarios, settings }: Project, onCall: readonly OnCall[], { against }: BookingOptions): UncertaintySet {
  if (against === undefined) return { kind: 'limits', count: settings.drops, total: settings.dropTotal, whole: settings.wholeDrops };
  if (against === 'ranges') return { kind: 'ranges' };
  const days = [new Map<number, number>(), ...scenarios.map(({ prices = [] }) => new Map(prices.map(({ shift, to }) => [shift, to])))];
  return {
    kind: 'scenarios',
    regret: against === 'regret',
    prices: days.map((prices) => Float64Array.from(onCall, ({ shift, low }) => prices.get(shift) ?? low)),
  };
}

function whyCertain(selection: Selection): string | undefined {
  const { uncertainty, low, rise } = selection;
  if (uncertainty.kind === 'scenarios') {
    const same = uncertainty.prices.every((prices) => prices.every((price, item) => price === low[item]));
    return same ? 'No scenario changes an on-call price, so the day holds no surprise. Add one with the change price.' : undefined;
  }
  if (!rise.some((amount) => amount > 0)) return 'No late price can rise, so the day holds no surprise. Give shifts a max_late_callout.';
  const limits = uncertainty.kind === 'limits' ? bindingLimits(selection, uncertainty) : undefined;
  return limits?.count === 0 || limits?.total === 0
    ? 'The limits let no late price rise, so the day holds no surprise. Raise drops or drop_total.'
    : undefined;
}

function warningsOf({ shifts, scenarios }: Project, selection: Selection, onCall: readonly OnCall[]): string[] {
  const booked = shifts.filter((shift) => shift.booked && shift.lateCallout !== undefined).length;
  const called = new Set(onCall.map(({ shift }) => shift));
  const away =
    selection.uncertainty.kind === 'scenarios'
      ? scenarios.filter(({ changes }) => changes.some((change) => 'shift' in change && called.has(change.shift)))
      : [];
  return [
    whyCertain(selection),
    booked > 0 && `${formatCount(booked, 'shift is', 'shifts are')} booked already. These people come on top.`,
    away.length > 0 && `Only prices count here, so nobody is absent or leaves in ${formatList(away.map(({ name }) => name))}.`,
  ].filter((warning) => typeof warning === 'string');
}

function alternativesOf(selection: Selection): Alternative[] {
  const { now, need, swaps } = selection;
  const options =
    swaps === undefined
      ? ([
          ['everything', need],
          ['nothing', 0],
        ] as const)
      : ([['cheapest', need]] as const);
  return options.map(([kind, count]) => ({
    kind,
    value: rounded(-hardshipOf(selection, bookingOf(now.length, cheapest(now, count))).cost) + 0,
    proven: true,
  }));
}

const scenarioName = ({ scenarios }: Project, at: number): string => (at === 0 ? NOTHING_HAPPENS : scenarios[at - 1].name);

/** What if the prices are off? */
function doubtOf(project: Project, selection: Selection, chosen: Chosen, { offBy = 0, doubted }: BookingOptions, budget: Budget): Doubt {
  const asked = (doubted ?? (['callout', 'late', 'rise'] as const)).filter((part) => movableIn(selection).includes(MOVING[part]));
  const found = harden(selection, { by: offBy, cap: Infinity, moving: asked.map((part) => MOVING[part]) }, budget, chosen);
  const { now, low, rise, uncertainty } = found.selection;
  const { booked, hardship } = found.chosen;
  const late = uncertainty.kind === 'scenarios' ? hardship.prices : low;
  return {
    by: offBy,
    doubted: asked,
    proven: found.proven,
    value: rounded(-hardshipOf(found.selection, chosen.booked).cost) + 0,
    best: rounded(-hardship.cost) + 0,
    scenario: hardship.scenario === undefined ? undefined : scenarioName(project, hardship.scenario),
    shifts: Array.from(booked, (flag, at) => ({
      booked: flag === 1,
      callout: rounded(now[at]),
      latePrice: rounded(late[at]),
      highestPrice: rounded(late[at] + (uncertainty.kind === 'scenarios' ? 0 : rise[at])),
    })),
  };
}

/** I need some extra people: which? */
export function askHeadcount({ instance, budget, report }: SolveContext, options: BookingOptions, need: number): Answer {
  const { project } = instance;
  const onCall = onCallIn(project);
  const [now, low, rise] = (['now', 'low', 'rise'] as const).map((part) => Float64Array.from(onCall, (call) => call[part]));
  const selection: Selection = { now, low, rise, need, swaps: options.swaps, uncertainty: uncertaintyOf(project, onCall, options) };
  const methods = methodsFor(selection);
  const method: HeadcountMethod = methods.find((name) => name === options.method) ?? methods[0];
  const blank: Booking = { options, method, shifts: [], falls: [], alternatives: [], valuesCanFall: false };
  if (need > onCall.length) {
    const message = `You need ${formatCount(need, 'person', 'people')}, but ${onCall.length === 0 ? 'no shift is' : `only ${formatCount(onCall.length, 'shift is', 'shifts are')}`} on call.`;
    return {
      ...emptyAnswer(project, `${message} Give more shifts a late_callout, or ask for fewer.`),
      status: 'infeasible',
      booking: blank,
    };
  }
  const warnings = warningsOf(project, selection, onCall);
  if (options.method !== undefined && options.method !== method)
    warnings.push(`The method ${options.method} does not fit this question, so ${method} was used.`);
  const alternatives = alternativesOf(selection);

  function answerWith({ booked, hardship: { cost, prices, scenario }, bound }: Chosen, doubt?: Doubt): Answer {
    const working = new Set(completion(selection, booked, prices));
    const shifts = describeCalls(instance, onCall, (at) => ({
      booked: booked[at] === 1,
      hardPrice: prices[at],
      works: working.has(at) || (booked[at] === 1 && options.swaps === undefined),
    }));
    return {
      ...emptyAnswer(project),
      ...verdict(-confirmedCost(cost, rescore(selection, shifts)), -bound),
      warnings,
      booked: bookedIn(shifts),
      booking: { ...blank, shifts, alternatives, doubt, scenario: scenario === undefined ? undefined : scenarioName(project, scenario) },
    };
  }

  const searching = budget.reserving(0.05);
  const chosen = choose(selection, {
    method,
    budget: searching.share(options.offBy ? 0.4 : 1),
    onImprove: (better) => report(() => answerWith(better)),
  });
  if (!options.offBy) return answerWith(chosen);
  report(() => answerWith(chosen));
  return answerWith(chosen, doubtOf(project, selection, chosen, options, searching));
}
