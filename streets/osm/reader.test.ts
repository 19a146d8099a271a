import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../model/faults.ts';
import { viewportAround } from '../../model/streets/mercator.ts';
import { isInside } from '../../model/streets/types.ts';
import { AddressFinder } from '../addresses/finder.ts';
import { Painter } from '../drawing.ts';
import { boxAround, metresBetween } from '../geometry.ts';
import { osmFile } from '../testing/osm-file.ts';
import { at, Drawn, sourceOf, twoVillages } from '../testing/towns.ts';
import { Extract } from './extract.ts';
import { readMap, WHOLE_WORLD } from './reader.ts';
import { surveyArea } from './survey.ts';

const read = (bytes: Uint8Array, area = WHOLE_WORLD) => readMap(new Extract(sourceOf(bytes)), area, () => undefined);
const address = (text: string, town = '') => ({ address: text, postcode: '', town });

test('a file with plain nodes, no compression and no order gives the same streets', () => {
  const drawn = twoVillages();
  const odd = read(osmFile({ ...drawn, nodes: drawn.nodes.toReversed() }, { plain: true }));
  const lines = ({ ways, lat, lon }: typeof odd) => Array.from(ways.points, (point) => [lat[point], lon[point]]);
  expect(lines(odd)).toEqual(lines(drawn.map()));
  expect([odd.ways.style.length, odd.houses.lat.length, odd.places.length]).toEqual([7, 9, 2]);
});

test('foreign, special, cut-off and oversize files are refused before any street is read', () => {
  const file = twoVillages().file();
  const open = (bytes: Uint8Array) => () => new Extract(sourceOf(bytes));
  for (const text of ['', 'name,address\n', '<?xml version="1.0"?><osm></osm>'])
    expect(open(Buffer.from(text))).toThrow(/not an OpenStreetMap extract/);
  expect(open(osmFile(twoVillages(), { features: ['HistoricalInformation'] }))).toThrow(/history of edits/);
  expect(open(file.subarray(0, file.length - 5))).toThrow(/not downloaded whole/);
  expect(() => new Extract({ ...sourceOf(file), size: 2 ** 31 })).toThrow(/more than 2,000 MB/);
});

test('a changed byte is refused or read, and never a fault of the program', () => {
  for (const plain of [false, true]) {
    const file = osmFile(twoVillages(), { plain });
    let refused = 0;
    const damage = fc.property(fc.nat(file.length - 1), fc.integer({ min: 1, max: 255 }), (place, bits) => {
      try {
        read(file.map((byte, index) => (index === place ? byte ^ bits : byte)));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    });
    fc.assert(damage, { seed: 1, numRuns: 300 });
    expect(refused).toBeGreaterThan(plain ? 30 : 270);
  }
});

test('a road that leaves the area and comes back is not joined across the gap', () => {
  const drawn = new Drawn();
  drawn.way({ highway: 'primary' }, [0, 0], [100, 0], [5000, 0], [100, 50], [0, 50]);
  expect([...read(drawn.file(), boxAround([at([0, 0])], 1000)).ways.start]).toEqual([0, 2, 4]);
});

test('a survey finds the sites’ area by their towns, and takes the nearer of two with one name', () => {
  const drawn = twoVillages();
  drawn.node([9000, 0], { place: 'village', name: 'Newton' });
  drawn.node([300_000, 0], { place: 'town', name: 'Newton' });
  const area = surveyArea(
    new Extract(sourceOf(drawn.file())),
    [address('2 High St, Ashby'), address('1 Any Road', 'Newton')],
    [],
    () => undefined,
  );
  expect([0, 9000, 300_000].map((east) => isInside(area, at([east, 0])))).toEqual([true, true, false]);
});

test('an address may be on a building, on an outline of several ways, or in a street’s relation', () => {
  const drawn = new Drawn();
  const number = (text: string) => ({ 'addr:housenumber': text });
  const street = { 'addr:street': 'Rue Haute' };
  drawn.way({ ...number('1'), ...street }, [0, 0], [20, 0], [20, 20], [0, 20], [0, 0]);
  const halves = [drawn.way({}, [200, 0], [220, 0], [220, 20]), drawn.way({}, [200, 0], [200, 20], [220, 20])];
  drawn.relations.push(
    { tags: { type: 'multipolygon', ...number('3'), ...street }, members: halves.map((id) => ({ type: 'way', id, role: 'outer' })) },
    {
      tags: { type: 'associatedStreet', name: 'Rue Haute' },
      members: [{ type: 'node', id: drawn.node([410, 10], number('5 bis')), role: 'house' }],
    },
  );
  const finder = new AddressFinder(drawn.map());
  for (const [text, east] of [
    ['1 rue Haute', 10],
    ['3, r. haute', 210],
    ['5 bis rue Haute', 410],
  ] as const)
    expect(metresBetween(finder.find(address(text)).place!, at([east, 10]))).toBeLessThan(1);
});

test('a drawing has water, streets and places, and names streets and houses from close by', () => {
  const painter = new Painter(twoVillages().map());
  const wide = painter.draw(viewportAround([at([-500, -500]), at([7000, 2500])], 800, 500, 20));
  expect([wide.layers.map(({ layer }) => layer), wide.labels.map(({ text }) => text)]).toEqual([
    ['lake', 'street', 'main'],
    ['Ashby', 'Brünnau'],
  ]);
  const close = painter.draw(viewportAround([at([0, 200])], 800, 900, 20));
  expect(close.labels.map(({ text }) => text)).toEqual(expect.arrayContaining(['High Street', '2', '4']));
});
