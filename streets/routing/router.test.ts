import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TRAVEL_MODES, type TravelMode } from '../../model/project.ts';
import { decodeAmount, encodeAmount } from '../../model/streets/amounts.ts';
import { pointKey } from '../../model/streets/types.ts';
import { metresBetween } from '../geometry.ts';
import { at, Drawn, type Point, twoVillages } from '../testing/towns.ts';
import { matrixOf } from './matrix.ts';
import { Router } from './router.ts';

const STREET = { highway: 'residential' };

function trip(drawn: Drawn, mode: TravelMode, from: Point, to: Point) {
  const router = new Router(drawn.map(), mode);
  const [a, b] = [from, to].map((point) => router.stopAt(at(point)));
  const [there] = router.tripsFrom(a, [b]);
  expect(router.tripsTo(b, [a])[0].seconds).toBeCloseTo(there.seconds, 1);
  return there;
}
const hundreds = (drawn: Drawn, from: Point, to: Point) => TRAVEL_MODES.map((mode) => Math.round(trip(drawn, mode, from, to).metres / 100));

/** From west to east it is 700 m by the way with these tags, and 1,300 m round it. */
function shortcut(tags: Record<string, string>, midway?: Record<string, string>) {
  const drawn = new Drawn();
  drawn.way(STREET, [-200, 0], [0, 0], [0, 300], [300, 300], [300, 0], [500, 0]);
  drawn.way(tags, [0, 0], [150, 0], [300, 0]);
  drawn.node([150, 0], midway);
  return drawn;
}

test.each<[Record<string, string>, number[], number[]]>([
  [STREET, [7, 7, 7], [7, 7, 7]],
  [{ ...STREET, oneway: 'yes' }, [7, 7, 7], [13, 13, 7]],
  [{ ...STREET, oneway: '-1', 'oneway:bicycle': 'no' }, [13, 7, 7], [7, 7, 7]],
  [{ ...STREET, junction: 'roundabout' }, [7, 7, 7], [13, 13, 7]],
  [{ ...STREET, access: 'private' }, [13, 13, 13], [13, 13, 13]],
  [{ ...STREET, motor_vehicle: 'destination' }, [13, 7, 7], [13, 7, 7]],
  [{ ...STREET, access: 'no', foot: 'yes' }, [13, 13, 7], [13, 13, 7]],
  [{ highway: 'motorway' }, [7, 13, 13], [13, 13, 13]],
  [{ highway: 'footway', access: 'yes' }, [13, 13, 7], [13, 13, 7]],
  [{ highway: 'cycleway', foot: 'no' }, [13, 7, 13], [13, 7, 13]],
  [{ highway: 'construction' }, [13, 13, 13], [13, 13, 13]],
])('a shortcut tagged %o is taken by those who may', (tags, east, west) => {
  expect([hundreds(shortcut(tags), [-200, 0], [500, 0]), hundreds(shortcut(tags), [500, 0], [-200, 0])]).toEqual([east, west]);
});

test('a bollard stops cars, and a private drive leads to its own house', () => {
  expect(hundreds(shortcut(STREET, { barrier: 'bollard' }), [-200, 0], [500, 0])).toEqual([13, 7, 7]);
  expect(hundreds(shortcut({ ...STREET, access: 'private' }), [-200, 0], [100, 0])).toEqual([3, 3, 3]);
});

test('cars keep to the limit, in either unit, and sites on one stretch pass no junction', () => {
  for (const [maxspeed, kmh] of [
    ['30', 30],
    ['50 mph', 80.45],
  ] as const) {
    const drawn = new Drawn();
    drawn.way({ highway: 'primary', maxspeed }, [0, 0], [3000, 0]);
    expect(trip(drawn, 'car', [2000, 10], [1000, -10]).seconds).toBeCloseTo(3600 / kmh, 0);
  }
});

test('a road with no mapped limit is slower where the streets are dense', () => {
  const drawn = new Drawn();
  drawn.way({ highway: 'primary' }, [0, 0], [70, 0]);
  const open = trip(drawn, 'car', [0, 0], [70, 0]).seconds;
  for (let street = 0; street < 30; street++) drawn.way(STREET, [1, 1 + street / 10], [500, 20 + street]);
  expect([open, trip(drawn, 'car', [0, 0], [70, 0]).seconds].map((seconds) => Math.round(252 / seconds))).toEqual([70, 56]);
});

test('an island is reached only by a ferry that carries the traveller, in its stated time', () => {
  const [home, island]: Point[] = [
    [0, 100],
    [3000, 1500],
  ];
  const withFerry = (tags: Record<string, string>) => {
    const drawn = twoVillages();
    drawn.way({ route: 'ferry', duration: '00:30', ...tags }, [800, 500], [2900, 1500]);
    return TRAVEL_MODES.map((mode) => trip(drawn, mode, home, island).seconds / 60);
  };
  expect(hundreds(twoVillages(), home, island)).toEqual([Infinity, Infinity, Infinity]);
  expect(withFerry({ motorcar: 'yes' })[0]).toBeCloseTo(30 + 5 + 2.3, 0);
  expect(withFerry({ foot: 'yes' }).map(Number.isFinite)).toEqual([false, true, true]);
  expect(hundreds(twoVillages(), home, [0, 4000])).toEqual([Infinity, Infinity, Infinity]);
});

test('a scrap of road that joins nothing does not cut a site off', () => {
  const drawn = shortcut(STREET);
  drawn.way({ highway: 'service' }, [-150, 40], [-100, 40]);
  expect(hundreds(drawn, [-100, 40], [500, 0])).toEqual([6, 6, 6]);
});

test('a restriction along a way binds only those who come from its start, and spares those that it excepts', () => {
  const drawn = new Drawn();
  const from = drawn.way(STREET, [0, -300], [0, 0]);
  const via = drawn.way(STREET, [0, 0], [100, 0], [200, 0]);
  const to = drawn.way(STREET, [200, 0], [200, -300]);
  drawn.way(STREET, [-300, 0], [0, 0]);
  drawn.way(STREET, [200, 0], [700, 0]);
  drawn.restrict({ restriction: 'no_u_turn', except: 'bicycle' }, from, { ways: [via] }, to);
  expect([hundreds(drawn, [0, -300], [200, -300]), hundreds(drawn, [-300, 0], [200, -300])]).toEqual([
    [14, 8, 8],
    [8, 8, 8],
  ]);
});

const SIDE = 3;
const BLOCK = 3000;
const corner = (junction: number): Point => [BLOCK * (junction % SIDE), BLOCK * Math.floor(junction / SIDE)];
const PAIRS = Array.from({ length: SIDE * SIDE }, (_, a) => [
  ...(a % SIDE < SIDE - 1 ? [[a, a + 1]] : []),
  ...(a + SIDE < SIDE * SIDE ? [[a, a + SIDE]] : []),
]).flat();

// Blocks are so long that no delay at a junction can outweigh one, so the best route has the fewest blocks.
test('with one-way streets and turn restrictions, every trip is as short as a search of all legal walks finds', () => {
  const rule = fc.record({ first: fc.nat(), next: fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), only: fc.boolean() });
  const directions = fc.array(fc.constantFrom('no', 'no', 'no', 'yes', '-1'), { minLength: PAIRS.length, maxLength: PAIRS.length });
  const property = fc.property(directions, fc.array(rule, { maxLength: 8, size: 'max' }), (oneways, rules) => {
    const drawn = new Drawn();
    const steps = PAIRS.flatMap(([a, b], edge) => {
      const way = drawn.way({ ...STREET, oneway: oneways[edge] }, corner(a), corner(b));
      return [...(oneways[edge] === '-1' ? [] : [{ way, a, b }]), ...(oneways[edge] === 'yes' ? [] : [{ way, a: b, b: a }])];
    });
    type Walk = typeof steps;
    const restrictions = rules.flatMap(({ first, next, only }) => {
      const walk = [steps[first % steps.length]];
      for (const choice of next) {
        const onward = steps.filter((step) => step.a === walk.at(-1)!.b && step.way !== walk.at(-1)!.way);
        if (onward.length === 0) return [];
        walk.push(onward[choice % onward.length]);
      }
      const via = walk.length === 2 ? { point: corner(walk[0].b) } : { ways: [walk[1].way] };
      drawn.restrict({ restriction: only ? 'only_straight_on' : 'no_left_turn' }, walk[0].way, via, walk.at(-1)!.way);
      return [{ walk, only }];
    });
    const endsWith = (walk: Walk, end: Walk) => end.every((step, index) => step === walk.at(index - end.length));
    const isLegal = (walk: Walk, step: Walk[0]) =>
      restrictions.every((ruled) =>
        ruled.only
          ? ruled.walk.every((due, index) => index === 0 || !endsWith(walk, ruled.walk.slice(0, index)) || step === due)
          : !endsWith([...walk, step], ruled.walk),
      );

    const router = new Router(drawn.map(), 'car');
    const stops = Array.from({ length: SIDE * SIDE }, (_, junction) => router.stopAt(at(corner(junction))));
    for (const [from, stop] of stops.entries()) {
      const fewest = stops.map((_, to) => (to === from ? 0 : Infinity));
      const seen = new Set<string>();
      const walks = steps.filter(({ a }) => a === from).map((step) => [step]);
      for (const walk of walks) {
        const { b } = walk.at(-1)!;
        const key = JSON.stringify(walk.slice(-2));
        fewest[b] = Math.min(fewest[b], walk.length);
        if (!seen.has(key)) walks.push(...steps.filter((step) => step.a === b && isLegal(walk, step)).map((step) => [...walk, step]));
        seen.add(key);
      }
      expect(router.tripsFrom(stop, stops).map(({ metres }) => Math.round(metres / BLOCK))).toEqual(fewest);
      expect(stops.map((to) => Math.round(router.tripsTo(to, [stop])[0].metres / BLOCK))).toEqual(fewest);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a trip’s line follows the road, and is as long as the trip', () => {
  const router = new Router(twoVillages().map(), 'car');
  const [from, to] = [router.stopAt(at([400, 500])), router.stopAt(at([6000, 240]))];
  const line = router.line(from, to)!;
  const length = line.slice(1).reduce((sum, point, index) => sum + metresBetween(line[index], point), 0);
  expect(Math.abs(length - router.tripsFrom(from, [to])[0].metres)).toBeLessThan(2);
  expect(line.some((point) => metresBetween(point, at([3000, -400])) < 1)).toBe(true);
});

test('a new site takes one search each way, and gives the matrix that starting afresh does', () => {
  const router = new Router(shortcut({ ...STREET, oneway: 'yes' }).map(), 'car');
  const points = (
    [
      [-200, 0],
      [0, 200],
      [100, 0],
      [500, 0],
    ] satisfies Point[]
  ).map((point) => pointKey(at(point)));
  const known = points.toSpliced(2, 1).reverse();
  const matrix = matrixOf(
    () => router,
    known,
    undefined,
    () => undefined,
  );
  const shares: number[] = [];
  const grown = matrixOf(
    () => router,
    points,
    { points: known, matrix },
    (share) => shares.push(share),
  );
  expect([grown, shares]).toEqual([
    matrixOf(
      () => router,
      points,
      undefined,
      () => undefined,
    ),
    [0, 1],
  ]);
});

test('an amount in 16 bits is exact for nine hours, and within a thousandth beyond', () => {
  expect([0, 32_767, 32_768, Infinity].map(encodeAmount).map(decodeAmount)).toEqual([0, 32_767, 32_768, Infinity]);
  for (const amount of [32_785, 100_001, 999_999]) expect(decodeAmount(encodeAmount(amount)) / amount).toBeCloseTo(1, 3);
});
