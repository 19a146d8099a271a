import { ActionIcon, Badge, Button, Checkbox, Group, Table, Text, VisuallyHidden } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { formatNumber } from '../../model/format.ts';
import type { KeptPlan } from '../../model/stored.ts';
import { NameButton } from '../plan/NameButton.tsx';
import { reword } from '../state/nouns.ts';
import { changePlans } from '../state/plans.ts';
import { update } from '../state/store.ts';
import { madeWhen, titleOf } from './titles.ts';

const toTimeline = (): void => update({ screen: 'plan' });

export function Standing({ plan, project }: { plan: KeptPlan; project: OpenProject }): ReactElement {
  const mark = (text: string, tone: string): ReactElement => (
    <Badge size="sm" tt="none" fw={600} flex="none" bg={`var(--${tone}-soft)`} c="var(--mantine-color-bright)">
      {text}
    </Badge>
  );
  return (
    <>
      {plan.id === project.answers.plan?.id && mark('On the timeline', 'accent')}
      {plan.fingerprint !== project.fingerprints.plan && mark('Out of date', 'caution')}
    </>
  );
}

export function PlanList({
  project,
  ticked,
  onTick,
}: {
  project: OpenProject;
  ticked: readonly number[];
  onTick: (id: number) => void;
}): ReactElement {
  return (
    <div className="panel">
      <Table verticalSpacing={8} horizontalSpacing="md" aria-label="Saved plans">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Plan</Table.Th>
            <Table.Th>Made</Table.Th>
            <Table.Th ta="right">Guarantee</Table.Th>
            <Table.Th ta="right">{reword('Jobs')}</Table.Th>
            <Table.Th>
              <VisuallyHidden>Actions</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {project.plans.map((plan) => {
            const { id, label, amount, planned, left } = plan;
            const open = id === project.answers.plan?.id;
            return (
              <Table.Tr key={id}>
                <Table.Td>
                  <Group gap="xs">
                    <Checkbox
                      label={titleOf(plan)}
                      fw={plan.name === undefined ? undefined : 600}
                      disabled={planned + left === 0}
                      checked={ticked.includes(id)}
                      onChange={() => onTick(id)}
                    />
                    <Standing plan={plan} project={project} />
                  </Group>
                </Table.Td>
                <Table.Td className="unbroken">
                  {madeWhen(plan)}
                  {plan.byHand && (
                    <Text span inherit c="dimmed">
                      , by hand
                    </Text>
                  )}
                </Table.Td>
                <Table.Td className="unbroken" ta="right">
                  {label.startsWith('Guaranteed') ? amount : label.startsWith('Covered') ? label : `${label} ${amount}`}
                </Table.Td>
                <Table.Td className="unbroken" ta="right">
                  {formatNumber(planned)} of {formatNumber(planned + left)}
                </Table.Td>
                <Table.Td>
                  <Group gap={6} justify="flex-end" wrap="nowrap">
                    <NameButton plan={plan} />
                    <Button
                      size="compact-xs"
                      variant="default"
                      flex="none"
                      onClick={() => (open ? toTimeline() : changePlans('openPlan', { id }, toTimeline))}
                    >
                      Open
                    </Button>
                    <ActionIcon
                      size="sm"
                      variant="default"
                      aria-label="Delete"
                      title={open ? 'Open another plan first' : 'Delete'}
                      disabled={open}
                      onClick={() => changePlans('deletePlan', { id })}
                    >
                      <IconTrash size={14} />
                    </ActionIcon>
                  </Group>
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </div>
  );
}
