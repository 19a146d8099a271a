import type { PointerEvent as ReactPointerEvent } from 'react';

const LEAST_DRAG_PIXELS = 4;

/** Follows something that is pressed on a map, in place of the map itself. `onEnd` has no pointer where it was only a click, or was called off. */
export function dragFrom(press: ReactPointerEvent, onMove: (pointer: PointerEvent) => void, onEnd: (pointer?: PointerEvent) => void): void {
  if (press.button !== 0) return;
  // This keeps back the mouse event by which the map would start to pan.
  press.preventDefault();
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let moved = false;
  function end(pointer?: PointerEvent): void {
    listening.abort();
    onEnd(moved ? pointer : undefined);
  }
  function move(pointer: PointerEvent): void {
    moved ||= Math.hypot(pointer.clientX - press.clientX, pointer.clientY - press.clientY) >= LEAST_DRAG_PIXELS;
    if (moved) onMove(pointer);
  }
  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', end, options);
  window.addEventListener('pointercancel', () => end(), options);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options);
}
