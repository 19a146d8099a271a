import type { TableName, TABLES } from '../tables.ts';

type Synonyms = {
  readonly [Table in TableName]?: {
    readonly titles: string;
    readonly columns: { readonly [Column in keyof (typeof TABLES)[Table]['columns']]?: string };
  };
};

const PERSON =
  'employee, staff, staff member, person, nurse, engineer, technician, resource, employee name, staff name, full name, who, mitarbeiter';
const SKILLS = 'skill, qualifications, qualification, competencies, certifications, trade, role';
const PLACE = 'location, place, ward, address, ort';
const DATE = 'day, datum, fecha';
const LENGTH = 'length, minutes, mins, min, hours, hrs, dauer, durée, duur, duración';
const KIND = 'type, category, job type, procedure, activity';

/** What planners call our tables and columns, the likeliest first. Only the import screen uses these, where she sees each guess. */
export const SYNONYMS: Synonyms = {
  workers: {
    titles: 'staff, employees, people, team, nurses, engineers, technicians, resources, crew',
    columns: { name: `worker, ${PERSON}`, skills: SKILLS, overtime_cost: 'overtime rate, overtime', base: `depot, home, ${PLACE}` },
  },
  shifts: {
    titles: 'rota, roster, availability, duty, duties',
    columns: {
      worker: `name, ${PERSON}`,
      date: DATE,
      start: 'start time, shift start, from, begin, in, beginn, von',
      end: 'end time, shift end, finish, to, until, out, ende, bis',
      overtime_limit: 'overtime, max overtime',
      break_start: 'lunch start, break from, lunch',
      break_end: 'lunch end, break to',
      callout: 'call out fee, shift cost',
    },
  },
  jobs: {
    titles: 'tasks, cases, visits, orders, appointments, operations, tickets, calls',
    columns: {
      name: 'job, task, case, work order, order, ticket, visit, appointment, title, reference, ref, id, patient, customer, client, description, aufgabe, auftrag',
      duration: `booked min, booked minutes, booked, planned, estimate, estimated, expected, ${LENGTH}, time`,
      max_duration: 'worst case, longest, maximum, max',
      value: 'revenue, price, fee, worth, profit, amount, income, wert',
      min_value: 'minimum value, lowest',
      required: 'mandatory, must do, must',
      skills: SKILLS,
      date: DATE,
      earliest: 'window start, not before, ready, opens, from',
      latest: 'window end, deadline, due by, due, closes, until',
      site: PLACE,
      worker: 'assigned to, assignee',
      kind: KIND,
    },
  },
  sites: {
    titles: 'locations, places, addresses, wards',
    columns: { name: `site, ${PLACE}, customer`, x: 'easting', y: 'northing', lon: 'lng, long' },
  },
  travel: {
    titles: 'trips, distances',
    columns: { from: 'origin', to: 'destination', minutes: `travel time, drive time, duration, ${LENGTH}, time` },
  },
  scenarios: {
    titles: 'risks',
    columns: { scenario: 'name, story', probability: 'chance, likelihood', subject: 'who, affects', change: 'event', to: 'new value' },
  },
  sensors: { titles: 'meters', columns: { name: 'sensor, meter', jobs: 'job, covers', cost: 'price' } },
  measures: { titles: 'safeguards', columns: { name: 'measure, precaution', subject: 'protects', cost: 'price' } },
  history: {
    titles: 'actuals, past, log',
    columns: { kind: KIND, duration: `actual duration, actual min, actual minutes, actual, took, ${LENGTH}` },
  },
  settings: { titles: 'options, parameters', columns: { setting: 'option, parameter, key' } },
};
