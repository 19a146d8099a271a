import type { StandbyJob } from '../../../model/risk/standby.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Wording } from '../../schedule/wording.ts';
import type { Tally } from '../stress/days.ts';
import { addTo, type ReplayedShift, sharesOf } from '../stress/replay.ts';
import type { Settled } from './search.ts';

export function describeStandby(instance: Instance, { lists, days }: Settled): StandbyJob[] {
  const words = new Wording(instance);
  return lists.flatMap((list, day) =>
    list.map(({ job }, rank) => {
      const { id, name, value } = instance.project.jobs[job];
      const shifts = days[day].callers
        .filter(({ callBy }) => callBy[rank] > -Infinity)
        .map(({ ending, callBy }) => ({ shift: ending.itinerary.shift, time: callBy[rank] }))
        .sort((a, b) => a.shift.index - b.shift.index)
        .map(({ shift, time }) => ({ worker: words.worker(shift), start: words.iso(shift.start), callBy: words.iso(time) }));
      return { id, name, value, chance: days[day].chances[rank], shifts };
    }),
  );
}

/** Each used shift's chances, with its calls. */
export function shiftsWithCalls({ firm, days, sampled }: Settled): ReplayedShift[] {
  const tallies = new Map(firm.endings.map(({ itinerary, tally }): [number, Tally] => [itinerary.shift.index, { ...tally }]));
  for (const { callers, tallies: gains } of days)
    for (const [at, { ending }] of callers.entries()) addTo(tallies.get(ending.itinerary.shift.index) as Tally, gains[at]);
  return [...tallies].map(([shift, tally]) => ({ shift, ...sharesOf(tally, sampled) }));
}
