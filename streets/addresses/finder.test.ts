import { expect, test } from 'vitest';
import { metresBetween } from '../geometry.ts';
import { at, type Point, twoVillages } from '../testing/towns.ts';
import { AddressFinder } from './finder.ts';

const drawn = twoVillages();
drawn.way({ highway: 'residential', name: 'Old High Street' }, [0, 1000], [-600, 1000]);
drawn.way({ highway: 'residential', name: '4th Avenue' }, [0, 1000], [600, 1000]);
drawn.house([300, 1015], '4th Avenue', '20-24');
drawn.house([-900, 0], 'Via Giuseppe Verdi', '3', 'AB1 2CD', 'Ashby');
drawn.house([-900, 900], 'Hill Top', '5', '', 'Bad Au (Saale)');
drawn.house([-900, 1100], 'Hill Top', 'Rose Cottage', '', 'Bad Au (Saale)');
drawn.house([-900, 1500], 'Rue du 8 Mai 1945', '3 A/B', '75011', 'Paris 11');
const finder = new AddressFinder({ ...drawn.map(), postcodes: [{ code: 'ZZ9 1AA', ...at([5000, 900]) }] });

function find(text: string) {
  const [address, postcode = '', town = ''] = text.split('|');
  return finder.find({ address, postcode, town });
}

test.each<[string, string, Point]>([
  ['4 High Street|AB1 2CD|Ashby', 'exact', [15, 240]],
  ['HIGH ST 4, brunnau', 'exact', [6015, 240]],
  ['Flat 2, 4 High St., Ashby AB12CD, England', 'exact', [15, 240]],
  ['4 high st|br34ef', 'exact', [6015, 240]],
  ['4 High Street||Ashbey', 'exact', [15, 240]],
  ['7 Saint Marys Ln', 'exact', [400, 515]],
  ['Muehlenstr. 12 A||BR3 4EF Bruennau', 'exact', [6400, 515]],
  ['12a Mühlen Strasse Brünnau', 'exact', [6400, 515]],
  ['Mühlenstr.Nr.12a', 'exact', [6400, 515]],
  ['22 4th Ave||Ashby', 'exact', [300, 1015]],
  ['Hill Top 5||Bad Au (Saale)', 'exact', [-900, 900]],
  ['Rose Cottage, Hill Top, Bad Au', 'exact', [-900, 1100]],
  ['rue du 8 mai 1945 3 A/B|75011|Paris 11', 'exact', [-900, 1500]],
  ['Mühelnstrasse 12a', 'spelling', [6400, 515]],
  ['Mühlenstrase 12a', 'spelling', [6400, 515]],
  ['4 Hihg Street||Ashby', 'spelling', [15, 240]],
  ['Via Verdi 3||Ashby', 'doubtful', [-900, 0]],
  ['7 St Marys Lane|BR3 4EF|Ashby', 'doubtful', [400, 515]],
  ['7 St Marys Lane, Zanzibar', 'doubtful', [400, 515]],
  ['6 High Street||Ashby', 'neighbour', [15, 360]],
  ['4b High Street||Ashby', 'neighbour', [15, 240]],
  // Neither may be taken for the house of that number in a street of a like name.
  ['4 Old High Street||Ashby', 'street', [-300, 1000]],
  ['22 5th Avenue||Ashby', 'town', [250, 250]],
  ['7 St Marys Lane||Brünnau', 'town', [6250, 250]],
  ['1 Unknown Close|ZZ9 1AA', 'postcode', [5000, 900]],
  ['|zz91aa', 'postcode', [5000, 900]],
  ['||Ashby', 'town', [250, 250]],
])('%s is found as %s', (text, match, point) => {
  const { place } = find(text);
  expect(place?.match).toBe(match);
  expect(metresBetween(place!, at(point))).toBeLessThan(2);
});

test('what fits two places, or a town that the map lacks, is left for the planner to choose', () => {
  const labels = (text: string) => [find(text).match, find(text).place, ...find(text).candidates.map(({ label }) => label)];
  expect(labels('4 High Street').slice(0, 4)).toEqual([
    'ambiguous',
    undefined,
    'High Street 4, AB1 2CD Ashby',
    'High Street 4, BR3 4EF Brünnau',
  ]);
  expect(labels('7 St Marys Lane||Zanzibar').slice(0, 3)).toEqual(['ambiguous', undefined, 'St Mary’s Lane 7, AB1 2CD Ashby']);
  expect(labels('9 Quince Yard')).toEqual(['none', undefined]);
});
