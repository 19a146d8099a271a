/** Each job's log at a glance. */
import { formatCount, formatNumber, rounded, formatRoughMoney } from '../format.ts';
import type { SensingTable } from '../sensing.ts';
import { mainFigureName } from './lines.ts';
import { gapsOf, lengthOf, mainFigure, type Stretch, stuckRunsOf } from './quality.ts';
import { summarise, type Summary } from './series.ts';
import type { Figure, Logs } from './types.ts';

export interface Profile {
  readonly name: string;
  readonly figure: Figure;
  readonly amounts: Float64Array;
  readonly summary: Summary;
  readonly stuck: readonly Stretch[];
  readonly missingDays: number;
  readonly facts: string;
  readonly description: string;
}

const daysIn = (stretches: readonly Stretch[]): number => stretches.reduce((total, stretch) => total + lengthOf(stretch), 0);

/** Those that need a look come first. */
export function profilesOf(logs: Logs, currency: string): Profile[] {
  const profiles = logs.series.map((series): Profile => {
    const [figure, amounts, stuck, missingDays] = [mainFigureName(series), mainFigure(series), stuckRunsOf(series), daysIn(gapsOf(series))];
    const summary = summarise(amounts);
    const [mean, lowest, highest] = [summary.mean, summary.lowest, summary.highest].map((amount) =>
      figure === 'value' ? formatRoughMoney(amount, currency) : `${formatNumber(amount)}${figure === 'duration' ? ' min' : ''}`,
    );
    const flaws = [
      ...(stuck.length > 0 ? [`stuck for ${formatCount(daysIn(stuck), 'day')}?`] : []),
      ...(missingDays > 0 ? [`${formatCount(missingDays, 'day')} missing`] : []),
    ];
    const description = `${series.name} had a ${figure} from ${lowest} to ${highest}, and ${mean} on average.`;
    return { name: series.name, figure, amounts, summary, stuck, missingDays, facts: flaws.at(0) ?? `${mean} on average`, description };
  });
  return profiles.sort((a, b) => daysIn(b.stuck) - daysIn(a.stuck) || b.missingDays - a.missingDays);
}

export function profileTable(profiles: readonly Profile[]): SensingTable {
  const rows = profiles.map(({ name, figure, summary: { mean, lowest, highest }, missingDays, stuck }) => [
    name,
    figure,
    ...[mean, lowest, highest].map(rounded),
    missingDays,
    daysIn(stuck),
  ]);
  return { title: 'Each job’s log', rows: [['job', 'figure', 'average', 'lowest', 'highest', 'days_missing', 'days_stuck'], ...rows] };
}
