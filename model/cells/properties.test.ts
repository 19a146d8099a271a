import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN_SPELLING, type Spelling, Unreadable } from './cell.ts';
import { splitList } from './lists.ts';
import { parseCell } from './parse.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const POINT = { point: 'decimal', comma: 'thousands' } as const,
  COMMA = { point: 'thousands', comma: 'decimal' } as const;
const read = (kind, text: string, spelling: Partial<Spelling> = {}) =>
  parseCell(text, { kind, label: '', help: '' }, { ...PLAIN_SPELLING, ...spelling });
const two = (count: number) => String(count).padStart(2, '0');
const day = fc.integer({ min: Date.UTC(2000, 0, 1) / 864e5, max: Date.UTC(2099, 11, 31) / 864e5 });
const dateIn = (locale: string, dateStyle) => (days: number) =>
  new Date(days * 864e5).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });

test('an amount reads back from the way that each country writes it', () => {
  const countries = [
    ['en-GB', 'GBP', POINT],
    ['en-IN', 'INR', POINT],
    ['de-DE', 'EUR', COMMA],
    ['fr-FR', 'EUR', COMMA],
    ['de-CH', 'CHF', POINT],
    ['sv-SE', 'SEK', COMMA],
  ] as const;
  const formats = countries.flatMap(([locale, currency, spelling]) =>
    [{}, { style: 'currency' }, { style: 'currency', currencySign: 'accounting' }].map((options) => ({
      format: new Intl.NumberFormat(locale, { ...options, currency }).format,
      spelling,
    })),
  );
  fc.assert(
    fc.property(
      fc.maxSafeInteger().map((cents) => (cents % 1e12) / 100 + 0),
      fc.constantFrom(...formats),
      (amount, { format, spelling }) => {
        expect(read('money', format(amount), spelling)).toBe(amount);
        // Without her setting it may ask, but it never reads another amount.
        const unaided = read('money', format(amount), { point: 'unclear' });
        expect(unaided instanceof Unreadable ? unaided.settledBy : unaided).toBeOneOf([amount, 'decimal_mark']);
      },
    ),
    SEEDED,
  );
});

test('a duration reads back from every spelling', () => {
  fc.assert(
    fc.property(fc.nat(99), fc.nat(59), (hours, minutes) => {
      const total = 60 * hours + minutes;
      const decimal = (total / 60).toFixed(8);
      const spellings = [
        `${total}`,
        `${total} min`,
        `${hours}:${two(minutes)}`,
        `${hours}h${minutes}m`,
        `${hours} hours and ${minutes} minutes`,
        `PT${hours}H${minutes}M`,
        `${60 * total}s`,
        `${decimal}h`,
        `${decimal.replace('.', ',')} h`,
      ];
      for (const text of spellings) expect(read('duration', text), text).toBeCloseTo(total, 5);
      expect(read('duration', `-${total + 1}`)).toBeInstanceOf(Unreadable);
    }),
    SEEDED,
  );
});

test('a date reads back from every spelling, and day and month are never guessed', () => {
  const clear = [
    dateIn('sv-SE', 'short'),
    dateIn('de-DE', 'medium'),
    dateIn('en-GB', 'full'),
    dateIn('en-US', 'medium'),
    dateIn('ja-JP', 'long'),
  ];
  fc.assert(
    fc.property(day, (days) => {
      for (const write of clear) expect(read('date', write(days)), write(days)).toBe(days);
      for (const [locale, dateOrder] of [
        ['en-GB', 'day-month'],
        ['en-US', 'month-day'],
      ] as const) {
        const text = dateIn(locale, 'short')(days);
        expect(read('date', text, { dateOrder })).toBe(days);
        const unaided = read('date', text);
        expect(unaided instanceof Unreadable ? unaided.settledBy : unaided).toBeOneOf([days, 'date_order']);
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test('a time reads back on either clock, with or without its day', () => {
  fc.assert(
    fc.property(day, fc.nat(23), fc.nat(59), (days, hour, minute) => {
      const [minutes, date] = [60 * hour + minute, new Date(days * 864e5).toISOString().slice(0, 10)];
      for (const clock of [
        `${two(hour)}:${two(minute)}`,
        `${hour}:${two(minute)}:00`,
        `${hour % 12 || 12}:${two(minute)} ${hour < 12 ? 'AM' : 'p.m.'}`,
      ]) {
        expect([read('time', clock), read('time', `${date} ${clock}`)]).toEqual([{ minutes }, { minutes, day: days }]);
      }
    }),
    SEEDED,
  );
});

test('a share is the same as a percentage or a fraction', () => {
  fc.assert(
    fc.property(fc.nat(1000), fc.constantFrom('.', ','), (thousandths, mark) => {
      for (const text of [`${thousandths / 10}%`, `${thousandths / 1000}`])
        expect(read('share', text.replace('.', mark))).toBeCloseTo(thousandths / 1000, 12);
    }),
    SEEDED,
  );
});

test('a list of names comes apart as it was joined', () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^\w([\w ]*\w)?$/)), fc.constantFrom(';', '; ', ' , ', '|', '\n'), (names, separator) => {
      expect(splitList(names.join(separator))).toEqual(names);
    }),
    SEEDED,
  );
});

test('whatever is typed gives a finite value or a reason', () => {
  const pieces = fc.constantFrom(...'0123456789.,:-+/ %()€hmdeTZ', '12', '2027', '1e309', 'Mar', 'pm', 'PT', '٣', '９', '9'.repeat(60));
  const typed = fc
    .oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' }))
    .map((text) => text.trim())
    .filter(Boolean);
  fc.assert(
    fc.property(fc.constantFrom('number', 'money', 'share', 'duration', 'date', 'time', 'flag'), typed, (kind, text) => {
      const value = read(kind, text);
      if (value instanceof Unreadable) expect(value.problem && value.remedy).toBeTruthy();
      else
        for (const figure of typeof value === 'object' ? Object.values(value) : [Number(value)])
          expect(Math.abs(figure)).toBeLessThanOrEqual(1e12);
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
