import { areaY, lineY, rectX, ruleY } from '@observablehq/plot';
import { type ReactElement, useMemo } from 'react';
import { isoDate } from '../../model/cells/dates.ts';
import { formatCount } from '../../model/format.ts';
import { type Profile, profilesOf, profileTable } from '../../model/logs/profiles.ts';
import type { Sheets } from '../../model/sheets.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import { type Card, type Contents, Gallery } from '../history/Gallery.tsx';
import { findingsOf } from '../state/findings.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { DropsAdvice } from './DropsAdvice.tsx';

function Days({ profile: { amounts, summary, stuck, description } }: { profile: Profile }): ReactElement {
  const options = useMemo(
    () => ({
      margin: 2,
      axis: null,
      x: { domain: [0, amounts.length - 1] },
      marks: [
        rectX(stuck, { x1: 'from', x2: 'to', fill: INK.fault, fillOpacity: 0.15 }),
        areaY(amounts, { fill: INK.accent, fillOpacity: 0.12 }),
        lineY(amounts, { stroke: INK.accent, strokeWidth: 1 }),
        ruleY([summary.mean], { stroke: INK.guide, strokeDasharray: '3 3' }),
      ],
    }),
    [amounts, stuck, summary],
  );
  return <Chart height={48} options={options} description={description} />;
}

function cardOf(profile: Profile): Card {
  return { name: profile.name, facts: profile.facts, doubtful: profile.stuck.length > 0, chart: <Days profile={profile} /> };
}

function contentsOf(sheets: Sheets): Contents | undefined {
  const { project } = findingsOf(sheets);
  if (!project?.logs) return undefined;
  const [{ days }, profiles] = [project.logs, profilesOf(project.logs, project.settings.currency)];
  const span = `${formatCount(days.length, 'day')}, from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}.`;
  const note = `${span} The dashed line is the average, which fills an empty cell.`;
  return { cards: profiles.map(cardOf), note, figures: profileTable(profiles) };
}

/** Each job's logged days. */
export function LogsScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const contents = useMemo(() => contentsOf(sheets), [sheets]);
  const { project, warnings } = findingsOf(sheets);
  const flaws = warnings.filter(({ table }) => table === 'logs');
  return (
    <Gallery table="logs" sheets={sheets} subject="job" contents={contents}>
      {flaws.length > 0 && <FaultList linked tone="caution" faults={flaws} height={96} title="Worth a look" />}
      {project && <DropsAdvice sheets={sheets} project={project} />}
    </Gallery>
  );
}
