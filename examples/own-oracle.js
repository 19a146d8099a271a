// Headroom's methods on a problem that it knows nothing about: letting one hall for a day. The requests are invented.
import { chooseBookings, chooseFallbacks, choosePlan, chooseSensors } from 'headroom';

// In order of their ends. Takings may fall from `usual` to `lowest`.
const requests = [
  { name: 'yoga', from: 8, to: 10, usual: 90, lowest: 70 },
  { name: 'market', from: 8, to: 13, usual: 400, lowest: 60 },
  { name: 'lecture', from: 10, to: 13, usual: 260, lowest: 90 },
  { name: 'auction', from: 13, to: 17, usual: 380, lowest: 40 },
  { name: 'rehearsal', from: 14, to: 18, usual: 300, lowest: 110 },
  { name: 'concert', from: 18, to: 22, usual: 520, lowest: 150 },
  { name: 'wedding', from: 17, to: 23, usual: 450, lowest: 330 },
];

/** @typedef {{ items: number[], worth: number }} Diary */

/**
 * The oracle: the requests that are worth most together and do not overlap, by dynamic programming.
 * @type {import('headroom').Model<Diary>['solve']}
 */
function bestDiary(values, { fixed }) {
  /** @type {(Diary | undefined)[]} The best diary among the first so many requests. */
  const best = [{ items: [], worth: 0 }];
  for (const [item, { from }] of requests.entries()) {
    const ended = requests.findIndex(({ to }) => to > from);
    const displacesFixed = [...fixed].some(([other, held]) => held && other >= ended && other < item);
    const before = fixed.get(item) === false || displacesFixed ? undefined : best[ended];
    const taking = before && { items: [...before.items, item], worth: before.worth + values[item] };
    const leaving = fixed.get(item) ? undefined : best[item];
    best.push(taking && (!leaving || taking.worth > leaving.worth) ? taking : leaving);
  }
  return best.at(-1);
}

const hall = {
  solve: bestDiary,
  exact: true,
  values: requests.map(({ usual }) => usual),
  lowest: requests.map(({ lowest }) => lowest),
  drops: 2,
};

const named = (/** @type {readonly number[]} */ items) => items.map((item) => requests[item].name).join(', ');
const told = (/** @type {import('headroom').Guarantee<Diary>} */ { value, status }) => `at least ${value.toFixed(2)} (${status})`;

const one = await choosePlan(hall);
console.log(`One diary: ${told(one)} with ${named(one.plans[0].items)}`);

const enquiries = await chooseSensors(hall, { sensors: requests.map((_, item) => ({ items: [item] })), budget: 2 });
console.log(`Two enquiries first: ${told(enquiries)} by asking ${named(enquiries.chosen)}`);

const two = await chooseFallbacks(hall, { plans: 2 });
console.log(`Two diaries ready: ${told(two)} with ${two.plans.map(({ items }) => named(items)).join('; or ')}`);

const evening = await chooseBookings(hall, { early: [5, 6] });
console.log(`Only the evening settled now: ${told(evening)} by booking ${named(evening.booked)}`);
