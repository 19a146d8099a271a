/** An invented morning of home care, as tables and as an answer written out by hand. */
import type { Answer } from '../../model/answer.ts';
import type { Plan, PlannedJob, PlannedShift } from '../../model/plan.ts';
import { sheetOf, type Sheets } from '../../model/sheets.ts';

export const CARE_SHEETS: Sheets = {
  settings: sheetOf([{ setting: 'time_zone', value: 'UTC' }]),
  sites: sheetOf([
    { name: 'Elm House', x: 0, y: 0, address: '1 Elm Row', postcode: 'ZZ1 1ZZ', 'Key safe': '<1234>' },
    { name: 'Oak Flat', x: 1, y: 0 },
  ]),
  shifts: sheetOf([
    { worker: 'Ana', date: '2027-03-01', days: 'Mon; Tue', until: '2027-03-02', start: '08:00', end: '12:00', Car: 'Pool car 2' },
    { worker: 'Ben', date: '2027-03-01', start: '08:00', end: '12:00' },
  ]),
  jobs: sheetOf([
    { name: 'Hoist', duration: 30, site: 'Elm House', people: 2, kind: 'Personal care', Phone: '0123' },
    { name: 'Pills', duration: 15, site: 'Oak Flat', date: '2027-03-01', start: '10:00' },
    { name: 'Lunch', duration: 30, site: 'Oak Flat', worker: 'Ben' },
    { name: 'Bath', duration: 300, site: 'Elm House' },
  ]),
};

export const on = (clock: string, date = '2027-03-01'): string => `${date}T${clock.padEnd(8, ':00')}+00:00`;

export function plannedJob(name: string, start: string, end: string, more: Partial<PlannedJob> = {}): PlannedJob {
  return { name, start, end, worstEnd: end, travelMinutes: 0, value: 0, required: true, pinned: false, ...more };
}

export function plannedShift(worker: string, jobs: PlannedJob[], more: Partial<PlannedShift> = {}): PlannedShift {
  const { start = on('08:00'), end = on('12:00') } = more;
  const back = jobs.at(-1)?.end ?? start;
  return { worker, start, end, limit: end, jobs, back, worstBack: back, overtimeMinutes: 0, travelMinutes: 0, cost: 0, ...more };
}

export function answerWith(plan: Partial<Plan>, more: Partial<Answer> = {}): Answer {
  return {
    status: 'feasible',
    value: 0,
    bound: null,
    plans: [{ shifts: [], left: [], broken: [], breakdown: { jobs: 0, drop: 0, callouts: 0, travel: 0, overtime: 0 }, ...plan }],
    sensors: [],
    measures: [],
    booked: [],
    warnings: [],
    caution: { overrunsPerShift: 1, drops: 1, dropTotal: null },
    timeZone: 'UTC',
    currency: '',
    ...more,
  };
}

const hoist = (partner: string): PlannedJob =>
  plannedJob('Hoist', on('08:10:20'), on('08:40:20'), {
    worstEnd: on('08:50:20'),
    site: 'Elm House',
    tied: true,
    partners: [partner],
    resources: ['Sling'],
  });

export const CARE_PLAN: Plan = {
  shifts: [
    plannedShift('Ana', [hoist('Ben'), plannedJob('Pills', on('10:00'), on('10:15'), { site: 'Oak Flat', pinned: true, load: 3 })], {
      break: { start: on('09:00'), end: on('09:20'), floating: true },
      load: { usual: 3, worst: 4, capacity: 5 },
    }),
    plannedShift('Ben', [
      hoist('Ana'),
      plannedJob('Lunch', on('11:00:40'), on('11:30:40'), { site: 'Oak Flat', pinned: true, lateMinutes: 25 }),
    ]),
  ],
  left: [{ name: 'Bath', client: 'Elm House', reason: 'hours', message: 'It is longer than any shift.', required: true, value: 0 }],
  breakdown: { jobs: 0, drop: 0, callouts: 0, travel: 0, overtime: 0, lateness: 5, newFaces: 8 },
  broken: [],
  weeks: [{ worker: 'Ana', monday: '2027-03-01', minutes: 45, maxMinutes: 1800 }],
};

export const CARE_ANSWER = answerWith(CARE_PLAN, {
  status: 'short',
  value: -13,
  currency: 'GBP',
  nouns: { job: 'visit', worker: 'carer' },
});
