import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

const days = [1, 2, 3, 4, 5, 6, 7, 8].map((day) => `Steady,2027-02-0${day},60%\nFickle,2027-02-0${day},${day % 2 ? 100 : 0}%\n`);
const ROUND = {
  'round/shifts.csv': 'worker,date,start,end\nVan,2027-03-01,08:00,09:00\n',
  'round/jobs.csv': 'name,duration,size\nSteady,60,200\nFickle,60,200\n',
  'round/sensors.csv': 'name,jobs,price\nProbe,Fickle,7300\n',
  'round/logs.csv': `job,date,fill\n${days.join('')}`,
};

test('the choice is exported with its gain, its list is filled in and planned from, and the readings join the log', () => {
  const folder = scratchFolder(ROUND);
  const run = (...args: string[]) => headroom(folder, args);
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  const sheetsIn = (name: string) =>
    Object.fromEntries(
      Object.entries(read(readFileSync(join(folder, name))).Sheets).map(([title, sheet]) => [title, utils.sheet_to_csv(sheet)]),
    );
  run('import', 'round', 'round.headroom');

  const chosen = run(
    'sensors',
    'round.headroom',
    '--from-logs',
    '--iterations',
    '5000',
    '--out',
    'choice.xlsx',
    '--sensors-out',
    'list.csv',
  );
  expect(chosen.stdout).toContain('An average day brings 160');
  const choice = sheetsIn('choice.xlsx');
  expect(Object.keys(choice).slice(0, 4)).toEqual(['An average day', 'Gain by budget', 'Sensors', 'Plan']);
  for (const said of ['Value,120,160', 'paid back in 6 months', 'worst day instead: guaranteed at least 120'])
    expect(choice['An average day']).toContain(said);
  expect(choice['Gain by budget']).toBe('sensor_budget,gain,gain_with_most_variable_jobs\n0,0,0\n1,40,40');
  expect(choice.Sensors).toBe('sensor,job,fill,value,usual_value,lowest_value\nProbe,Fickle,,,100,0');

  writeFileSync(join(folder, 'list.csv'), text('list.csv').replace('Fickle,', 'Fickle,90'));
  const morning = run('plan', 'round.headroom', '--readings', 'list.csv', '--from-logs', '--keep-readings', '--out', 'day.xlsx');
  expect(morning.stdout).toContain('should bring about 180');
  const day = sheetsIn('day.xlsx');
  expect(day.Plan.split('\n').slice(1)).toEqual([expect.stringMatching(/^Van,Fickle,.*,180,.*,180$/)]);
  expect(day.Summary).toContain('should bring about 180');
  run('export', 'round.headroom', 'out');
  expect(text('out/logs.csv')).toMatch(/Fickle,2027-03-01,.*90%/);
});
