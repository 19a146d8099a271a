import { Button, Group, Menu, Skeleton, Text, Title } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Project } from '../../model/project.ts';
import { type Estimate, estimateEdits, estimatesToChange } from '../../model/review/estimates.ts';
import type { Review } from '../../model/review/review.ts';
import { assuranceWords, breachWords, estimateWords, fateWords } from '../../model/review/words.ts';
import type { Sheets } from '../../model/sheets.ts';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { Note } from '../shell/Note.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { edit, inTurn, itsTurn, messageOf } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { receive } from '../state/exports.ts';
import { findingsOf } from '../state/findings.ts';
import { useWords } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { NoPlan } from '../today/NoPlan.tsx';
import { HoursChart } from './HoursChart.tsx';
import { NextWeekDialog } from './NextWeekDialog.tsx';
import classes from './review.module.css';
import { TallyTable } from './TallyTable.tsx';
import { type Traffic, trafficEdit, trafficWords } from '../../model/review/traffic.ts';

const exportReview = (format: 'csv' | 'xlsx'): void => inTurn(async (callHere) => receive(await callHere('exportReview', { format })));

function useReview({ key, revision, answers }: OpenProject, isPossible: boolean): { review?: Review; failure?: string } {
  const [reply, setReply] = useState<{ review?: Review; failure?: string }>({});
  const plan = answers.plan?.id;
  useEffect(() => {
    let wanted = isPossible;
    if (wanted)
      itsTurn()
        .then(() => call('review', {}))
        .then(
          (review) => wanted && setReply({ review }),
          (error: unknown) => wanted && setReply({ failure: messageOf(error) }),
        );
    return () => void (wanted = false);
  }, [key, revision, plan, isPossible]);
  return isPossible ? reply : {};
}

function Outcome({ review }: { review: Review }): ReactElement {
  const words = useWords();
  const { assurance, jobs } = review;
  return (
    <section className={`panel ${classes.card}`} aria-label="How it went">
      <Title order={2}>{words(fateWords(review))}</Title>
      <Text size="sm">{words(assuranceWords(assurance))}</Text>
      {assurance.broken.length > 0 && (
        <ul tabIndex={0}>
          {assurance.broken.map((breach) => (
            <li key={breach.worker + breach.start}>{breachWords(breach)}</li>
          ))}
        </ul>
      )}
      {jobs.every(({ actual }) => !actual) && (
        <Group gap="xs">
          <Button size="xs" variant="default" onClick={() => update({ screen: 'today' })}>
            Record times on Today
          </Button>
          <Button size="xs" variant="default" onClick={() => update({ dialog: 'import' })}>
            Import a log
          </Button>
        </Group>
      )}
    </section>
  );
}

function Estimates({ sheets, project, estimates }: { sheets: Sheets; project: Project; estimates: readonly Estimate[] }): ReactElement {
  const words = useWords();
  const change = (some: readonly Estimate[]): void => edit(estimateEdits(sheets, project, some));
  return (
    <section className={`panel ${classes.card}`} aria-label="Estimates to change">
      <Group justify="space-between" gap="xs">
        <Title order={2}>Estimates to change</Title>
        {estimates.length > 1 && (
          <Button size="compact-sm" onClick={() => change(estimates)}>
            Change all {estimates.length}
          </Button>
        )}
      </Group>
      {estimates.length === 0 ? (
        <Text size="sm" c="dimmed">
          {words('None. A repeating job, or a kind, is listed here once three of its times differ clearly from your estimate.')}
        </Text>
      ) : (
        <ul>
          {estimates.map((estimate) => (
            <li key={estimate.of + estimate.subject}>
              <span>
                <b>{estimate.subject}.</b> {estimateWords(estimate)}
              </span>
              <Button
                size="compact-xs"
                variant="default"
                flex="none"
                aria-label={`Change ${estimate.subject}`}
                onClick={() => change([estimate])}
              >
                Change
              </Button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

function TrafficFit({ sheets, traffic }: { sheets: Sheets; traffic: Traffic }): ReactElement {
  return (
    <section className={`panel ${classes.card}`} aria-label="Traffic">
      <Group justify="space-between" gap="xs">
        <Title order={2}>Traffic</Title>
        <Button size="compact-sm" onClick={() => edit([trafficEdit(sheets, traffic)])}>
          Fit the traffic factor
        </Button>
      </Group>
      <Text size="sm">{trafficWords(traffic)}</Text>
    </section>
  );
}

export function ReviewScreen({ project }: { project: OpenProject }): ReactElement {
  const { sheets } = project;
  const valid = findingsOf(sheets).project;
  const plan = project.answers.plan?.answer.plans.at(0);
  const isPossible = valid !== undefined && plan !== undefined;
  const { review, failure } = useReview(project, isPossible);
  const [isRolling, setRolling] = useState(false);
  return (
    <>
      <ScreenHeading help="How did the week go against the plan, and what should change?">
        <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <Button variant="default" leftSection={<IconDownload size={16} />} disabled={!review}>
              Export
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => exportReview('xlsx')}>Excel workbook</Menu.Item>
            <Menu.Item onClick={() => exportReview('csv')}>CSV file</Menu.Item>
          </Menu.Dropdown>
        </Menu>
        <Button disabled={!isPossible} onClick={() => setRolling(true)}>
          Next week…
        </Button>
      </ScreenHeading>
      <Readiness sheets={sheets} />
      {isReady(sheets) && !plan && (
        <NoPlan text="The review compares the plan with what really happened, and then starts next week from it." />
      )}
      {failure !== undefined && <Note tone="fault">{failure}</Note>}
      {isPossible && !review && failure === undefined && <Skeleton h={320} radius="md" />}
      {review && valid && (
        <>
          <div className={classes.pair}>
            <Outcome review={review} />
            <Estimates sheets={sheets} project={valid} estimates={estimatesToChange(valid)} />
          </div>
          {review.traffic && <TrafficFit sheets={sheets} traffic={review.traffic} />}
          <div className={classes.details}>
            <TallyTable review={review} />
            <HoursChart hours={review.hours} />
          </div>
        </>
      )}
      {isRolling && valid && plan && <NextWeekDialog sheets={sheets} project={valid} plan={plan} onClose={() => setRolling(false)} />}
    </>
  );
}
