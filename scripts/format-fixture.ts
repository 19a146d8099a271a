/** Makes the fixture of the newest file format, once, when that format is released: `npx node scripts/format-fixture.ts`. The project is invented. */
import { deepStrictEqual } from 'node:assert/strict';
import { constants, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MIGRATIONS } from '../db/migrations.ts';
import { contentsOf, fixtureOf } from '../db/testing/contents.ts';
import { createApi } from '../main/api/api.ts';
import type { ApiEvent, InputOf, Method, OutputOf } from '../main/api/contract.ts';
import { openStore } from '../main/api/sources.ts';
import type { Sheet } from '../model/sheets.ts';
import type { StoredAnswer, Topic } from '../model/stored.ts';
import type { TableName } from '../model/tables.ts';
import { range } from '../solver/core/numbers.ts';

function table(...lines: string[]): Sheet {
  const [columns, ...rows] = lines.map((line) => line.split('|'));
  return { columns, rows };
}

const SHEETS = {
  workers: table('name|skills|overtime_cost|base|turnover', 'José|gas; heating|45|Depot|5', '李娜|gas|1,5|Depot', 'Cy|||Depot'),
  shifts: table(
    'worker|date|start|end|overtime_limit|break_start|break_end|from|to|callout|late_callout|max_late_callout|booked',
    'José|2027-03-01|08:00|13:00|1h|10:00|10:15|Depot|Depot||||',
    '李娜|1 Mar 2027|8.30am|12:00|30|||||40|60|90|',
    'Cy|2027-03-01|22:00|02:00||||||20|||yes',
  ),
  jobs: {
    ...table(
      'name|duration|max_duration|value|min_value|required|skills|date|earliest|latest|site|worker|start|kind|mean_value|value_spread|Phone',
      'Boiler|1,5h|2h|€300|80||gas|2027-03-01|08:30|13:00|Mill Lane||||250|20|0123',
      'Pump "north"|||220|60||gas||||Quay|||Service|||=1+1',
      'Radiator|1:00|90 min|150|100||heating||||Quay||||||a\nb',
      'Meter|45||50||yes|||||Mill Lane|Cy|22:30||||',
      '',
      'Flue|PT2H|150|180|20||gas||||Mill Lane||||||',
    ),
    semicolons: true,
  },
  sites: { ...table('name|x|y|never', 'Depot|0|0|on Sundays', 'Mill Lane|3|4', 'Quay|-2|5'), notes: ['never'] },
  travel: table('from|to|minutes', 'Depot|Mill Lane|12', 'Depot|Quay|15', 'Mill Lane|Quay|8'),
  scenarios: table(
    'scenario|probability|subject|change|to|date',
    'José is ill|10%|José|absent||2027-03-01',
    'Slow boiler|0.2|Boiler|duration|3h|',
  ),
  sensors: table('name|jobs|reads|cost|accuracy|bought', 'Phone ahead|Boiler|value|1||', 'Survey|Flue|duration|15|80%|'),
  measures: table('name|subject|cost|max_duration|bought', 'Spare parts|Boiler|10|100|', 'Cover|José|30||'),
  history: table('kind|duration', ...range(24).map((past) => `Service|${55 + ((past * 7) % 40)}`)),
  links: table('first|then|min_gap', 'Boiler|Flue|10'),
  resources: table('name|at_once', 'Ladder|1'),
  settings: table('setting|value', 'time_zone|Europe/Berlin', 'currency|EUR', 'absences|1', 'agency_cost|70', 'travel_cost|12'),
} satisfies Partial<Record<TableName, Sheet>>;

/** Every topic, in an order in which each finds what it builds on. */
const ASKED: Record<Topic, Omit<InputOf<'start'>, 'topic' | 'seconds'>> = {
  plan: {},
  sensors: { options: { curve: true } },
  day: { readings: table('job|value', 'Boiler|80') },
  caution: {},
  outlook: { goal: 'average' },
  replan: { replan: { scenario: 'José is ill' } },
  fallbacks: { fallbacks: { plans: 2 } },
  booking: { booking: {} },
  staffing: { staffing: {} },
  risk: { risk: { level: 0.1 } },
  stress: { stress: { days: 200 } },
  priorities: { priorities: { plans: 4 } },
  roads: { roads: {} },
};

const folder = mkdtempSync(join(tmpdir(), 'headroom-fixture-'));
let onFinished: (event: Extract<ApiEvent, { type: 'finished' }>) => void;
const invoke = createApi({
  projectsFolder: folder,
  settingsFolder: folder,
  emit: (event) => event.type === 'finished' && onFinished(event),
});

async function call<Name extends Method>(method: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const reply = await invoke(method, input);
  if (!reply.ok) throw new Error(reply.message);
  return reply.output as OutputOf<Name>;
}

async function ask(topic: Topic): Promise<StoredAnswer> {
  const finished = new Promise<Parameters<typeof onFinished>[0]>((resolve) => (onFinished = resolve));
  await call('start', { topic, seconds: 5, ...ASKED[topic] });
  const { news, failure } = await finished;
  const stored = news?.answers?.[topic];
  if (typeof stored?.answer.value !== 'number') throw new Error(`${topic}: ${failure ?? stored?.answer.message}`);
  return stored;
}

// First a named plan of tables that then change, so that the file also holds an answer that is out of date.
await call('importProject', {
  name: 'Fixture',
  sheets: {
    ...SHEETS,
    sites: table('name|x|y', 'Depot|0|0', 'Mill Lane|3|4', 'Quay|-2|5'),
    jobs: { ...SHEETS.jobs, rows: SHEETS.jobs.rows.toSpliced(2, 1) },
  },
});
await call('namePlan', { id: (await ask('plan')).id, name: 'Before the radiator' });
const { project } = await call('state', {});
await call('change', {
  key: project?.key ?? '',
  patches: [
    { table: 'jobs', sheet: SHEETS.jobs },
    { table: 'sites', sheet: SHEETS.sites },
  ],
  attachments: [{ name: 'memo/readings', content: JSON.stringify([['Boiler', '80']]) }],
});
const answers = new Map<string, StoredAnswer>();
for (const topic of Object.keys(ASKED) as Topic[]) answers.set(topic, await ask(topic));

// Then a plan that was changed by hand, which is the newest but not the one on screen.
const { id, answer } = answers.get('plan') as StoredAnswer;
const moved = await call('adjustPlan', { id, adjustment: { kind: 'move', job: answer.plans[0].shifts[0].jobs[0].name } });
await call('openPlan', { id });
await call('close', {});

const [made, fixture] = [join(folder, 'Fixture.headroom'), fixtureOf(MIGRATIONS.length)];
const store = await openStore(made, { access: 'read' });
deepStrictEqual(Object.keys(store.sheets).sort(), Object.keys(SHEETS).sort());
copyFileSync(made, `${fixture}.headroom`, constants.COPYFILE_EXCL);
writeFileSync(`${fixture}.json`, `${JSON.stringify(contentsOf(store, range((moved.answers?.plan?.id ?? 0) + 1)), null, 1)}\n`);
store.close();
rmSync(folder, { recursive: true });
