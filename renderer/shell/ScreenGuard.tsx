import { Button } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../state/actions.ts';
import { EmptyState } from './EmptyState.tsx';

/** A fault in one screen would otherwise blank the whole window, with undo and the other screens. */
export class ScreenGuard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    // To whatever watches the page, it stays as visible as a fault that nobody caught.
    reportError(error);
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <EmptyState
        icon={<IconAlertTriangle size={36} stroke={1.4} />}
        title="This screen cannot be shown"
        text={`This is a fault in Headroom (${failure}). Undo your last change, or try again.`}
      >
        <Button variant="default" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </Button>
      </EmptyState>
    );
  }
}
