import { expect, test } from 'vitest';
import { shift } from '../../../model/testing/tables.ts';
import { answerTo } from '../../testing/projects.ts';

const job = (name, value, rest = {}) => ({ name, duration: 60, value, ...rest });
const onDay = (day, start, end) => shift('Ana', start, end, { date: `2027-03-0${day}` });
const [ana, ben] = [shift('Ana'), shift('Ben')];

test.each([
  ['never', { shifts: [ana], jobs: [job('B', 1, { never: 'Ana' })] }, 'Only Ana could do it, and is never to be sent.'],
  ['load', { shifts: [{ ...ana, capacity: 8 }], jobs: [job('B', 1, { load: 9 })] }, 'load of 9 is more than the largest capacity, 8'],
  [
    'load',
    { shifts: [{ ...ana, capacity: 8 }], jobs: [job('A', 9, { load: 5 }), job('B', 1, { load: 5 })] },
    'over the capacity of 8 by 2',
  ],
  [
    'week',
    { workers: [{ name: 'Ana', max_hours: 2 }], shifts: [ana], jobs: [job('A', 9), job('B', 1, { duration: 85 })] },
    'Ana is over 2 h in the week of Mon 1 Mar by 25 min',
  ],
  [
    'rest',
    {
      workers: [{ name: 'Ana', min_rest: 660 }],
      shifts: [onDay(1, '21:00', '22:00'), onDay(2, '07:00', '08:00')],
      jobs: [job('A', 9), job('B', 1)],
    },
    'Ana is 2 h short of 11 h of rest',
  ],
  [
    'break',
    { shifts: [shift('Ana', '08:00', '10:00', { break_minutes: 30 })], jobs: [job('A', 9), job('B', 1)] },
    'no room for its break of 30 min',
  ],
  ['people', { shifts: [ana], jobs: [job('B', 1, { people: 2 })] }, 'It needs 2 people, and only 1 worker on shift may do it.'],
  [
    'link',
    { shifts: [ana], jobs: [job('A', 0, { skills: 'gas' }), job('B', 1)], links: [{ first: 'A', then: 'B', needs: 'first' }] },
    'only with A, which is left out',
  ],
  [
    'resource',
    {
      shifts: [ana, ben],
      jobs: [job('A', 9, { resources: 'Bed' }), job('B', 1, { resources: 'Bed' })],
      resources: [{ name: 'Bed', per_day: 1 }],
    },
    'Bed allows 1 job on Mon 1 Mar',
  ],
])('a job that the %s rule keeps out is told so', async (reason, tables, words) => {
  const { left } = (await answerTo(tables)).plans[0];
  expect(left.find(({ name }) => name === 'B')).toMatchObject({ reason, message: expect.stringContaining(words) });
});

test('lateness, preferences and new faces each have their line, and the lines add up', async () => {
  const answer = await answerTo({
    shifts: [ana, ben],
    jobs: [
      job('A', 100, { client: 'Mo', worker: 'Ana', prefer: 'Ben' }),
      job('B', 100, { client: 'Mo', worker: 'Ben', earliest: '09:00', due: '08:30' }),
    ],
    settings: { late_cost: 10, worst_late_cost: 2, preference_cost: 3, new_face_cost: 7 },
  });
  expect(answer.plans[0].breakdown).toMatchObject({ lateness: 6, preferences: 3, newFaces: 7 });
  expect(answer.value).toBe(184);
});
