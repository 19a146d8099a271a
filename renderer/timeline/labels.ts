/** What a job is called where there is little room. */
import type { PlannedShift } from '../../model/plan.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import type { Axis } from './axis.ts';

const TITLE = /^(mr|mrs|ms|miss|mx|dr|the)\.?$/i;
const LONGEST_CODE = 5;
/** Words that start so many of the names tell none of them apart. */
const COMMON_SHARE = 0.8;
/** As in bars.module.css: a thinner bar has no label. */
const LEAST_LABELLED_PIXELS = 11.5;
const WIDTH_STEP_PIXELS = 50;

/** The timeline shows the day, so the name of a repeating job need not. */
export const plainName = (name: string): string => splitRepeatName(name).name;

const wordsOf = (name: string): string[] =>
  plainName(name)
    .split(/[\s_:,]+/)
    .filter(Boolean);

/** The opening words that most of these names share, as in "Client" or "Work order". */
export function commonOpening(names: readonly string[]): string {
  let lists = [...new Set(names.map(plainName))].map(wordsOf);
  const enough = Math.max(2, COMMON_SHARE * lists.length);
  const opening: string[] = [];
  for (let at = 0; ; at++) {
    const groups = Map.groupBy(
      lists.filter((words) => words.length > at + 1),
      (words) => words[at],
    );
    const common = [...groups].find(([, own]) => own.length >= enough);
    if (!common) return opening.join(' ');
    opening.push(common[0]);
    lists = common[1];
  }
}

/** The telling words of a name, the most telling first: "A1 morning" for "Client A1 morning", "0412" for "CASE-0412". */
export function shortName(name: string, opening: string): string {
  const all = wordsOf(name);
  const shared = opening === '' ? 0 : opening.split(' ').length;
  const own = all.length > shared && all.slice(0, shared).join(' ') === opening ? all.slice(shared) : all;
  const words = own.length > 1 && TITLE.test(own[0]) ? own.slice(1) : own;
  const coded = words.findIndex((word) => /\d/.test(word));
  if (coded < 0) return words.join(' ');
  const code = words[coded].length > LONGEST_CODE ? (/\d+\D?$/.exec(words[coded])?.[0].slice(-LONGEST_CODE) ?? words[coded]) : words[coded];
  return [code, ...words.toSpliced(coded, 1)].join(' ');
}

export const codeOf = (name: string, opening: string): string => shortName(name, opening).split(' ')[0];

/** How wide the axis must be for nine bars in ten to have a label. In steps, so that a move seldom changes it. */
export function pixelsForLabels(shifts: readonly PlannedShift[], axis: Axis): number {
  const widths = shifts
    .flatMap(({ jobs }) => jobs.map(({ start, end }) => parseFloat(axis.place(start, end).width)))
    .filter((percent) => percent > 0);
  const narrow = widths.sort((a, b) => a - b).at(widths.length / 10) ?? Infinity;
  return Math.ceil((100 * LEAST_LABELLED_PIXELS) / narrow / WIDTH_STEP_PIXELS) * WIDTH_STEP_PIXELS;
}
