import { type ReactElement, useEffect, useRef } from 'react';
import classes from './grid.module.css';

/**
 * An input method works only where text can be typed, so this holds the focus in the active cell until its editor opens.
 * It takes composed text alone: every other key is the grid's.
 */
export function Composer({ onComposed }: { onComposed: (text: string) => void }): ReactElement {
  const field = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const own = field.current;
    const refuse = (event: InputEvent): void => void (!event.isComposing && event.preventDefault());
    own?.addEventListener('beforeinput', refuse);
    // The grid takes the focus away as a cell becomes active, so this must come after.
    const timer = setTimeout(() => document.activeElement === document.body && own?.focus({ preventScroll: true }));
    return () => {
      clearTimeout(timer);
      own?.removeEventListener('beforeinput', refuse);
    };
  }, []);
  return (
    <span
      ref={field}
      className={classes.composer}
      contentEditable="plaintext-only"
      tabIndex={-1}
      data-composer
      onKeyDown={(event) => (event.nativeEvent.isComposing || event.key === 'Process') && event.stopPropagation()}
      onCompositionEnd={({ data, currentTarget }) => {
        currentTarget.textContent = '';
        if (data !== '') onComposed(data);
      }}
    />
  );
}
