const date = '2027-03-01';

/** An invented day with a rule of every kind. */
export const RULED = {
  workers: [
    { name: 'Ana', base: 'Office', capacity: 10, max_hours: 30, min_rest: '11h', turnover: 5 },
    { name: 'Ben', base: 'Office', capacity: 10, travel_by: 'bike' },
    { name: 'Cy', base: 'Office', capacity: 10 },
  ],
  shifts: [
    { worker: 'Ana', date, start: '08:00', end: '14:00', break_minutes: 20, break_start: '10:00', break_end: '13:00' },
    { worker: 'Ben', date, start: '08:00', end: '14:00' },
    { worker: 'Cy', date, start: '08:00', end: '14:00', callout: 20, late_callout: 30, max_late_callout: 50 },
  ],
  jobs: [
    { name: 'Hoist', date, duration: 40, max_duration: 50, site: 'Mill', people: 2, priority: 1, windows: '08:00-10:00' },
    { name: 'Lunch', date, duration: 30, site: 'Mill', never: 'Ben', prefer: 'Ana', due: '12:00', late_cost: 10, resources: 'Key' },
    { name: 'Bins', days: 'daily', duration: 20, value: 60, min_value: 10, site: 'Quay', load: 4, max_load: 6 },
    { name: 'Chat', last_date: date, duration: 30, value: 30, min_value: 20, site: 'Quay', kind: 'Chat', resources: 'Key' },
    { name: 'Piano', date, duration: 30, value: 90, site: 'Quay', load: 50 },
  ],
  sites: [
    { name: 'Office', x: 0, y: 0 },
    { name: 'Mill', x: 2, y: 1 },
    { name: 'Quay', x: -1, y: 2 },
  ],
  travel: [
    { from: 'Office', to: 'Mill', minutes: 6, max_minutes: 12 },
    { from: 'Office', to: 'Quay', minutes: 5 },
  ],
  links: [{ first: 'Hoist', then: 'Lunch', min_gap: '2h', from: 'start' }],
  resources: [{ name: 'Key', at_once: 1 }],
  away: [{ subject: 'Ben', from: `${date} 13:00` }],
  scenarios: [{ scenario: 'Slow', probability: 0.2, subject: 'Chat', change: 'duration', to: '2h' }],
  sensors: [{ name: 'Camera', jobs: 'Bins' }],
  history: [25, 30, 28, 35, 31, 40].map((duration) => ({ kind: 'Chat', duration })),
  logs: Array.from({ length: 20 }, (_, day) => ({
    job: 'Bins',
    date: `2027-02-${String(day + 1).padStart(2, '0')}`,
    value: (day * 37) % 90,
  })),
  settings: Object.entries({ time_zone: 'UTC', travel_cost: 12, new_face_cost: 2, preference_cost: 1, agency_cost: 60 }).map(
    ([setting, value]) => ({ setting, value }),
  ),
};

/** Each question about it, with a part that its answer must have. */
export const EVERY_QUESTION = (plan) => [
  [{ kind: 'plan', readings: [{ job: 'Chat', value: 25 }] }, 'plans.0'],
  [{ kind: 'caution' }, 'levels'],
  [{ kind: 'scenarios', goal: 'average' }, 'outlook'],
  [{ kind: 'sensors' }, 'sensing'],
  [{ kind: 'sensors', fromLogs: true }, 'learning'],
  [{ kind: 'risk', level: 0.1, standby: 1 }, 'chances'],
  [{ kind: 'fallbacks', plans: 2, against: 'scenarios', today: { scenario: 'Slow' } }, 'fallbacks.today'],
  [{ kind: 'book' }, 'booking'],
  [{ kind: 'staffing' }, 'staffing'],
  [{ kind: 'priorities', plans: 2 }, 'priorities'],
  [{ kind: 'roads', from: 'Office' }, 'roads'],
  [{ kind: 'check', plan }, 'plans.0'],
  [{ kind: 'threats', plan }, 'threats'],
  [{ kind: 'stress', plan, days: 100 }, 'stress'],
  [{ kind: 'replan', plan, scenario: 'Slow', moves: 2 }, 'replanning'],
  [{ kind: 'mend', plan, now: `${date} 09:00` }, 'replanning'],
  [{ kind: 'slots', plan: [{ worker: 'Ana', job: 'Chat', start: `${date} 08:30` }], job: `Bins @ ${date}` }, 'slots.options.0'],
  [{ kind: 'review', plan }, 'review.assurance'],
  [{ kind: 'next-week', plan }, 'tables.jobs'],
];
