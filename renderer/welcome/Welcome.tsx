import { Button, Container, Group, SimpleGrid, Stack, Text, Title, UnstyledButton } from '@mantine/core';
import { IconFileImport, IconFolderOpen, IconPlus } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import logo from '../assets/logo.svg';
import { request } from '../state/actions.ts';
import { COMMANDS } from '../state/commands.ts';
import { RecentList } from './RecentList.tsx';
import { useWelcome } from './useWelcome.ts';
import classes from './welcome.module.css';

export function Welcome(): ReactElement {
  const { examples = [], recent = [] } = useWelcome() ?? {};
  return (
    <Container component="main" size={1000} pt="10vh" pb="xl">
      <Stack gap={36}>
        <div>
          <Group gap="sm">
            <img src={logo} alt="" width={40} height={40} />
            <Title order={1} fz={32}>
              Headroom
            </Title>
          </Group>
          <Text size="lg" mt="sm">
            Schedules that survive a bad day.
          </Text>
          <Text c="dimmed" maw={600}>
            Enter your people and their jobs. See who does what and when, and what you can promise even if jobs overrun. Everything stays on
            this computer.
          </Text>
          <Group mt="lg" gap="sm">
            <Button size="md" leftSection={<IconPlus size={18} />} onClick={COMMANDS.new}>
              New project
            </Button>
            <Button size="md" variant="default" leftSection={<IconFolderOpen size={18} />} onClick={COMMANDS.open}>
              Open
            </Button>
            <Button size="md" variant="default" leftSection={<IconFileImport size={18} />} onClick={COMMANDS.import}>
              Import from Excel or CSV
            </Button>
          </Group>
          <Text size="sm" c="dimmed" mt="sm">
            You can also drop a workbook or CSV files anywhere on this window.
          </Text>
        </div>
        {recent.length > 0 && (
          <section>
            <Title order={2} mb="xs">
              Recent projects
            </Title>
            <RecentList recent={recent} />
          </section>
        )}
        <section>
          <Title order={2}>Try an example</Title>
          <Text c="dimmed" size="sm" mb="sm">
            The people, places and figures are invented. You get your own copy to change.
          </Text>
          <SimpleGrid cols={{ base: 1, sm: 4 }} spacing="sm">
            {examples.map(({ id, name, description }) => (
              <UnstyledButton key={id} className={classes.example} onClick={() => request('openExample', { id })}>
                <Text fw={600} c="var(--accent)">
                  {name}
                </Text>
                <Text size="sm" c="dimmed">
                  {description}
                </Text>
              </UnstyledButton>
            ))}
          </SimpleGrid>
        </section>
      </Stack>
    </Container>
  );
}
