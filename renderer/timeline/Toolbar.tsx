import { ActionIcon, Group, NativeSelect, SegmentedControl, Text } from '@mantine/core';
import { IconZoomIn, IconZoomOut } from '@tabler/icons-react';
import { memo, type ReactElement, useMemo } from 'react';
import { Zone } from '../../model/zone.ts';
import { type Mode, MOST_ZOOM, type View } from './view.ts';

const MOST_TABS = 7;
const MOST_TABS_WITH_MONTH = 5;
const ZOOM_STEP = 1.5;

function Periods({ view: { periods, period, mode, goTo } }: { view: View }): ReactElement {
  const name = mode === 'week' ? 'Which week' : 'Which day';
  if (periods.length === 1)
    return (
      <Text fw={600} size="sm">
        {periods[0].label}
      </Text>
    );
  if (mode === 'week' || periods.length > MOST_TABS) {
    return (
      <NativeSelect
        size="xs"
        aria-label={name}
        data={periods.map(({ first, label }) => ({ value: first, label }))}
        value={period?.first}
        onChange={(event) => goTo(event.target.value)}
      />
    );
  }
  const tabs = periods.map(({ first, label }) => ({
    value: first,
    label: <span data-day={first}>{periods.length > MOST_TABS_WITH_MONTH ? label.replace(/ \S+$/, '') : label}</span>,
  }));
  return <SegmentedControl size="xs" aria-label={name} data={tabs} value={period?.first} onChange={goTo} />;
}

export const Toolbar = memo(function Toolbar({
  view,
  timeZone,
  hasMap = false,
}: {
  view: View;
  timeZone: string;
  hasMap?: boolean;
}): ReactElement {
  const { mode, zoom, axis } = view;
  const clockChange = useMemo(() => axis.clockChange(new Zone(timeZone)), [axis, timeZone]);
  const modes: { value: Mode; label: string }[] = [
    { value: 'day', label: 'Day' },
    ...(view.hasSeveralDays ? [{ value: 'week', label: 'Week' } as const] : []),
    ...(hasMap ? [{ value: 'map', label: 'Map' } as const] : []),
  ];
  return (
    <Group px="sm" py={8} gap="xs" mih={46} flex="none">
      <Periods view={view} />
      {clockChange !== undefined && (
        <Text size="xs" c="var(--caution)" fw={600}>
          {clockChange}
        </Text>
      )}
      <Group gap="xs" ml="auto" wrap="nowrap">
        {modes.length > 1 && <SegmentedControl size="xs" aria-label="View" data={modes} value={mode} onChange={view.setMode} />}
        {mode !== 'map' && (
          <ActionIcon.Group>
            <ActionIcon
              variant="default"
              aria-label="Zoom out"
              title="Zoom out"
              disabled={zoom <= 1}
              onClick={() => view.zoomBy(1 / ZOOM_STEP)}
            >
              <IconZoomOut size={16} />
            </ActionIcon>
            <ActionIcon
              variant="default"
              aria-label="Zoom in"
              title="Zoom in"
              disabled={zoom >= MOST_ZOOM}
              onClick={() => view.zoomBy(ZOOM_STEP)}
            >
              <IconZoomIn size={16} />
            </ActionIcon>
          </ActionIcon.Group>
        )}
      </Group>
    </Group>
  );
});
