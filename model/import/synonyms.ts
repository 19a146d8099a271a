interface Synonyms {
  readonly titles: string;
  /** By role. Those before a bar state a rule beyond doubt, and hold even in a file that is otherwise in our own headings. */
  readonly columns: Readonly<Record<string, string | undefined>>;
}

const PERSON =
  'employee, staff, staff member, person, carer, caregiver, care worker, nurse, engineer, technician, resource, employee name, staff name, full name, who, mitarbeiter, theatre, theater, operating room, room, vehicle, reg, registration, van, truck, driver, team, crew';
const SKILLS = 'skill, qualifications, qualification, competencies, certifications, trade, role';
const NEEDED_SKILLS = `required skills, required skill, skills required, skill required, skills needed, skill needed, needed skills | ${SKILLS}`;
const PLACE = 'location, place, ward, address, ort';
const CLIENT =
  'customer, service user, patient, resident, client name, customer name, patient name, client id, customer id, patient id, kunde';
const DATE = 'day, weekday, day of week | datum, fecha, visit date, shift date';
const LENGTH = 'length, minutes, mins, min, hours, hrs, dauer, durée, duur, duración, stunden, heures, horas, minuten';
const KIND = 'type, category, job type, procedure, activity, call, call type, visit type, task type, service, operation';
const NEVER = 'do not send, never send, not allowed, excluded carers, excluded staff, banned | exclude, excluded, avoid';
const PREFER =
  'regular carers, regular carer, preferred carers, preferred carer, preferred workers, preferred worker, preferred staff | preferred, regulars, usual carer, key worker';
const [LAT, LON] = ['lat, latitude |', 'lon, longitude, lng | long'];
const POSTCODE = 'post code, postal code, zip, zip code, plz';
const [ADDRESS, TOWN] = ['street, street address, address 1, address line 1, adresse', 'city, village'];
const DEADLINE = 'deadline, due by, due date, target deadline, complete by';

const OF_A_WORKER = {
  car: 'has car, own car, driver, drives, can drive, vehicle',
  bike: 'bicycle, cycles',
  foot: 'walks, walker',
  sex: 'm/f, f/m, gender',
};
const WORKER_RULES = {
  base: `depot, home, yard, ${PLACE}`,
  overtime_cost: 'overtime rate',
  max_hours: 'max hours, max hrs, maximum hours, max weekly hours, max hours per week | hours limit',
  travel_by: 'travel mode, transport, mode of travel | travel, mode',
  capacity: 'payload, max load',
  turnover: 'changeover, turnaround',
};
const prefixed = (table: string, columns: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(columns).map(([column, phrases]) => [`${table}.${column}`, phrases]));

/** What planners call our tables and columns, the likeliest first. Every guess made from these is shown or printed. */
export const SYNONYMS: Partial<Record<string, Synonyms>> = {
  workers: {
    titles: 'staff, employees, people, team, carers, nurses, engineers, technicians, resources, crew, vehicles, fleet',
    columns: { name: `worker, ${PERSON}`, skills: SKILLS, ...WORKER_RULES, overtime_cost: 'overtime rate, overtime', ...OF_A_WORKER },
  },
  shifts: {
    titles: 'rota, roster, availability, duty, duties, sessions',
    columns: {
      worker: `name, ${PERSON}, consultant, surgeon`,
      date: DATE,
      days: 'working days, work days, weekdays | pattern',
      start: 'start time, shift start, from, begin, in, beginn, von',
      end: 'end time, shift end, finish, to, until, out, ende, bis',
      hours: 'shift, duty, shift code, shift type, time, times, working hours, shift times',
      length: 'duration, hours, shift length',
      overtime_limit: 'overtime, max overtime',
      break: 'break, lunch, lunch break, break time |',
      break_minutes:
        'break, lunch, break duration, break length, break mins, lunch mins, lunch minutes, lunch break, unpaid break, meal break |',
      break_start: 'break, lunch, lunch start, break from, break time |',
      break_end: 'lunch end, break to |',
      callout: 'call out fee, shift cost',
      skills: 'surgeon, consultant',
      ...OF_A_WORKER,
      ...prefixed('workers', { ...WORKER_RULES, base: 'depot, yard', skills: 'qualifications, competencies, certifications' }),
    },
  },
  jobs: {
    titles: 'tasks, cases, visits, orders, appointments, operations, tickets, calls, care plans, care plan, waiting list, bins, stops',
    columns: {
      name: 'job, task, case, work order, order, ticket, visit, appointment, title, reference, ref, id, hospital no, hospital number, bin, stop, description, aufgabe, auftrag',
      client: CLIENT,
      duration: `booked min, booked minutes, booked, planned, estimate, estimated, expected, ${LENGTH}, time`,
      max_duration: 'worst case, longest, maximum, max',
      value: 'revenue, price, fee, worth, profit, amount, income, wert',
      min_value: 'minimum value, lowest',
      required: 'mandatory, must do, must',
      skills: NEEDED_SKILLS,
      date: DATE,
      days: 'weekdays, days of week, visit days | frequency, pattern, repeats',
      start: 'start time, appointment time, visit time, time, begin',
      end: 'end time, finish, finish time, to',
      hours: 'time, times, visit time, slot, time slot',
      windows:
        'time window, time windows, window, delivery window, service window, arrival window, time slot | slot, time, times, visit time, preferred time, when',
      earliest: 'window start, window from, time window start, tw start, not before, earliest time | ready, opens, from',
      latest: `window end, window to, time window end, tw end, latest finish, ${DEADLINE} | closes, until, to`,
      last_date: `${DEADLINE}, breach date, latest date, target date | breach, by`,
      priority: 'urgency, prio, clinical priority, priority level | importance',
      people:
        'nurses required, carers required, staff required, workers required, people required, carers needed, staff needed, crew size, number of carers, no of carers | carers, staff, nurses, workers, crew',
      never: NEVER,
      prefer: PREFER,
      load: 'weight, volume, demand',
      size: 'bin size, capacity',
      resources: 'equipment',
      site: PLACE,
      worker: 'assigned to, assignee',
      kind: KIND,
      ...prefixed('sites', { lat: LAT, lon: LON, address: ADDRESS, postcode: POSTCODE, town: TOWN }),
    },
  },
  sites: {
    titles: 'locations, places, addresses, wards, clients, customers, patients, service users',
    columns: {
      name: `site, location, place, ward, client, ${CLIENT}, address, ort`,
      x: 'easting',
      y: 'northing',
      lat: LAT,
      lon: LON,
      address: ADDRESS,
      postcode: POSTCODE,
      town: TOWN,
      skills: NEEDED_SKILLS,
      never: NEVER,
      prefer: PREFER,
    },
  },
  travel: {
    titles: 'trips, distances, travel times, matrix',
    columns: { from: 'origin', to: 'destination', minutes: `travel time, drive time, duration, ${LENGTH}, time` },
  },
  resources: {
    titles: 'equipment, beds, kit, machines',
    columns: { name: 'resource, equipment, item', at_once: 'quantity, units, how many', per_day: 'beds, daily limit, places', date: DATE },
  },
  links: { titles: 'dependencies', columns: { first: 'predecessor, before', then: 'successor, after', min_gap: 'gap, lag' } },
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
  logs: {
    titles: 'log, levels, fill',
    columns: {
      job: 'bin, container, stop, task, name, id',
      date: DATE,
      fill: 'fill level, level, fullness, full',
      duration: LENGTH,
      load: 'weight, volume, litres',
    },
  },
  actuals: {
    titles: 'call log, visit log, timesheets, timesheet, clockings, check-ins',
    columns: {
      job: 'visit, task, case, call',
      worker: PERSON,
      date: DATE,
      start: 'actual start, clock in, clocked in, check in, arrived, time in, started',
      end: 'actual end, clock out, clocked out, check out, left, time out, finished',
      missed: 'no show, not done',
      status: 'outcome, visit status, call status, job status',
    },
  },
  away: {
    titles: 'absences, absence, leave, holidays, sickness, suspensions',
    columns: {
      subject: `name, worker, client, ${PERSON}`,
      from: 'start, start date, first day',
      until: 'to, end, end date, last day',
      reason: 'type',
    },
  },
  settings: { titles: 'options, parameters', columns: { setting: 'option, parameter, key' } },
};
