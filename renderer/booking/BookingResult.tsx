import { Group, Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Booking } from '../../model/booking/types.ts';
import { hardDayLines, ruleOf, savingOn } from '../../model/booking/words.ts';
import { headline } from '../../model/explain.ts';
import { Guarantee } from '../results/Guarantee.tsx';
import classes from './booking.module.css';
import { CallTable } from './CallTable.tsx';
import { DoubtPanel } from './DoubtPanel.tsx';

interface Props {
  readonly answer: Answer;
  readonly booking: Booking;
  readonly value: number;
  readonly running: boolean;
}

export function BookingResult({ answer, booking, value, running }: Props): ReactElement {
  const { currency } = answer;
  const { alternatives, doubt } = booking;
  return (
    <>
      <div className={classes.answer}>
        <CallTable booking={booking} currency={currency} />
        <Stack gap={12}>
          <Guarantee answer={answer} running={running} />
          {alternatives.length > 0 && (
            <Stack component="section" aria-label="Compared with" className="panel" px="md" py="sm" gap={6} flex={1}>
              <Title order={2}>Compared with</Title>
              {alternatives.map((rule) => {
                const saving = savingOn(rule, value, currency);
                return (
                  <div key={rule.kind}>
                    <Group justify="space-between" wrap="nowrap" fz={13}>
                      <span>{ruleOf(rule, booking)}</span>
                      <span>{headline({ ...answer, value: rule.value }).amount}</span>
                    </Group>
                    <Text fz={13} fw={600}>
                      {saving ? `You save ${saving}` : 'Just as good'}
                    </Text>
                  </div>
                );
              })}
            </Stack>
          )}
        </Stack>
      </div>
      <Stack component="section" aria-label="The day that would hurt most" className="panel" px="md" py="sm" gap={2}>
        <Title order={2}>The day that would hurt most</Title>
        <Text size="sm">{hardDayLines(booking, currency).join(' ')}</Text>
      </Stack>
      {doubt && <DoubtPanel booking={booking} doubt={doubt} currency={currency} />}
    </>
  );
}
