import { useElementSize, useMergedRef } from '@mantine/hooks';
import { plot, type PlotOptions } from '@observablehq/plot';
import { type ReactElement, useLayoutEffect, useRef } from 'react';

/** These follow the light and the dark look. Plot takes them wherever it takes a colour. */
export const INK = {
  accent: 'var(--accent)',
  soft: 'color-mix(in srgb, var(--accent) 45%, var(--surface))',
  caution: 'var(--caution)',
  fault: 'var(--fault)',
  guide: 'var(--mantine-color-dimmed)',
  surface: 'var(--surface)',
} as const;

interface Props {
  /** What it shows, in words, for those who cannot see it. */
  readonly description: string;
  readonly height: number;
  /** Marks, scales and margins. A function is given the width in pixels. */
  readonly options: PlotOptions | ((width: number) => PlotOptions);
}

/** An Observable Plot chart, as wide as its place. */
export function Chart({ description, height, options }: Props): ReactElement {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const holder = useRef<HTMLDivElement>(null);
  const both = useMergedRef(ref, holder);
  useLayoutEffect(() => {
    if (width === 0) return undefined;
    const chart = plot({ width, height, ...(typeof options === 'function' ? options(width) : options) });
    Object.assign(chart.style, { position: 'absolute', font: '12px var(--mantine-font-family)', overflow: 'visible' });
    chart.style.setProperty('--plot-background', INK.surface);
    // Plot labels its groups without giving them roles; the description stands for them all.
    chart.setAttribute('aria-hidden', 'true');
    holder.current?.append(chart);
    return () => chart.remove();
  }, [width, height, options]);
  return <div ref={both} role="img" aria-label={description} style={{ position: 'relative', height }} />;
}
