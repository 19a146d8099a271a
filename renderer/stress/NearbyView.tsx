import { Badge, Button, Group, Stack, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatMoney } from '../../model/format.ts';
import { formatChance } from '../../model/risk/chances.ts';
import type { Sheets } from '../../model/sheets.ts';
import { savedAs, scenarioEdit } from '../../model/stress/scenario.ts';
import type { EstimateChange, Nearby } from '../../model/stress/types.ts';
import { formatEstimate, nearbySentences } from '../../model/stress/words.ts';
import { withSpokenDays } from '../results/on-screen.ts';
import { edit } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { ListPanel } from './ListPanel.tsx';
import { Figure } from './ReplayView.tsx';

function offPhrase({ change, from, to }: EstimateChange): string {
  const [more, less] = change === 'duration' ? ['longer', 'shorter'] : ['higher', 'lower'];
  return `${formatChance(Math.abs((to - from) / from))} ${to > from ? more : less}`;
}

export function NearbyView({
  nearby,
  sheets,
  currency,
  savable,
}: {
  nearby: Nearby;
  sheets: Sheets;
  currency: string;
  savable: boolean;
}): ReactElement {
  const { before, after, changes, cancelled } = nearby;
  const saved = savedAs(sheets, nearby);
  const isCancelled = new Set(cancelled.map(({ job }) => job));
  return (
    <>
      <Group component="section" aria-label="If the estimates are off" className="panel" px="md" py="sm" gap="xl" wrap="nowrap">
        <div className="unbroken">
          <Figure label="The plan can lose" amount={formatMoney(before - after, currency)} />
        </div>
        <Text fz={13} lh={1.4} flex={1}>
          {withSpokenDays(nearbySentences(nearby, currency).join(' '))}
        </Text>
        {saved === undefined ? (
          <Button flex="none" disabled={!savable || changes.length === 0} onClick={() => edit([scenarioEdit(sheets, nearby).edit])}>
            Save as a scenario
          </Button>
        ) : (
          <Stack gap={4} flex="none" align="flex-end">
            <Group gap={4} fz="sm" role="status">
              <IconCheck size={16} />
              Saved as “{saved}”
            </Group>
            <Button size="compact-sm" variant="default" onClick={() => update({ screen: 'scenarios' })}>
              Go to Scenarios
            </Button>
          </Stack>
        )}
      </Group>
      {changes.length > 0 && (
        <ListPanel
          title="The estimates that hurt most"
          note="As in any scenario, each shift keeps its order and cancels what it must, and no value falls to its lowest."
          empty=""
          items={changes}
          columns={[
            [
              reword('Job'),
              ({ job }) => (
                <>
                  {withSpokenDays(job)}{' '}
                  {isCancelled.has(job) && (
                    <Badge size="sm" variant="default" tt="none">
                      Cancelled
                    </Badge>
                  )}
                </>
              ),
            ],
            ['Estimate', ({ change }) => (change === 'duration' ? 'Duration' : 'Value')],
            ['Yours', ({ change, from }) => formatEstimate(change, from, currency)],
            ['Instead', ({ change, to }) => formatEstimate(change, to, currency)],
            ['Off by', offPhrase],
          ]}
        />
      )}
    </>
  );
}
