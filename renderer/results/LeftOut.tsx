import { Anchor, Badge, Button, Group, Stack, Text, Title } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { LeftJob } from '../../model/answer.ts';
import { formatMoney, formatNumber } from '../../model/format.ts';

const PAGE = 30;

interface Props {
  readonly left: readonly LeftJob[];
  readonly currency: string;
  /** Reasons are worked out when the search ends. */
  readonly running: boolean;
  readonly onOffer: (offer: NonNullable<LeftJob['offer']>) => void;
}

export function LeftOut({ left, currency, running, onOffer }: Props): ReactElement {
  const [most, setMost] = useState(PAGE);
  return (
    <Stack component="section" aria-label="Left out" className="panel" p="md" gap="sm">
      <Title order={2}>{left.length === 0 ? 'Nothing is left out' : `Left out (${formatNumber(left.length)})`}</Title>
      {left.slice(0, most).map(({ name, required, value, message, offer }) => (
        <div key={name}>
          <Group justify="space-between" gap="xs" wrap="nowrap" align="baseline">
            <Text size="sm" fw={600}>{name}</Text>
            {required ? <Badge color="red.9" size="sm" tt="none" flex="none">Required</Badge> : <Text size="sm" c="dimmed" flex="none">{formatMoney(value, currency)}</Text>}
          </Group>
          {!running && <Text size="sm" c="dimmed">{message}</Text>}
          {offer && <Anchor component="button" size="sm" underline="always" onClick={() => onOffer(offer)}>{offer.label}</Anchor>}
        </div>
      ))}
      {left.length > most && <Button variant="default" size="xs" onClick={() => setMost(most + 10 * PAGE)}>Show more</Button>}
    </Stack>
  );
}
