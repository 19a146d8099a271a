import { expect, test } from 'vitest';
import { at, sourceOf, twoVillages } from './testing/towns.ts';
import { updateStreets } from './update.ts';

const drawn = twoVillages();
drawn.way({ highway: 'primary' }, [6000, 0], [15_000, 0]);
drawn.way({ highway: 'primary' }, [15_000, 0], [30_000, 0]);
drawn.way({ highway: 'primary', name: 'Far Road' }, [30_000, 0], [60_000, 0]);
drawn.house([59_000, 10], 'Far Road', '1', 'FA1 1AA', 'Farley');
const source = { ...sourceOf(drawn.file()), digest: 'one' };

const site = (address: string, index: number) => ({ key: address, name: address, index, address, postcode: '', town: '' });
const NEAR = ['2 High St, Ashby', '4 High St, Ashby', 'Muhlenstr. 12a'];
const first = updateStreets({ sites: NEAR.map(site), modes: ['car'], source });

/** The steps that adding a site takes, and what it is found as. */
function adding(address: string, given?: typeof source) {
  const placed = NEAR.map(site).map((old, index) => ({ ...old, position: first.record.placements[index].place }));
  const steps: string[] = [];
  const { record } = updateStreets(
    { sites: [...placed, site(address, 3)], modes: ['car'], record: { ...first.record, print: '' }, kept: first.map, source: given },
    ({ step, share }) => steps.push(step === 'car' && share > 0 ? 'search' : step),
  );
  return [record.placements[3].match, steps.includes('reading'), steps.filter((step) => step === 'search').length];
}

test('only the area around the sites is kept', () => {
  expect([first.map!.texts.includes('Lake Road'), first.map!.texts.includes('Far Road')]).toEqual([true, false]);
  expect(first.record.map!.box.east).toBeLessThan(at([23_000, 0]).lon);
  expect(adding('1 Far Road, Farley')).toEqual(['none', false, 0]);
});

test('the same file is read again only for a site that needs it, and another file always', () => {
  expect(adding('7 St Marys Lane', source)).toEqual(['exact', false, 1]);
  expect(adding('1 Nowhere, Ashby', source)).toEqual(['town', true, 1]);
  expect(adding('1 Far Road, Farley', source)).toEqual(['exact', true, 4]);
  expect(adding('7 St Marys Lane', { ...source, digest: 'two' })).toEqual(['exact', true, 4]);
});
