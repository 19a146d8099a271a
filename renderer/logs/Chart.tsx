import { useElementSize, useMergedRef } from '@mantine/hooks';
import { plot, type PlotOptions } from '@observablehq/plot';
import { type ReactElement, useEffect, useRef } from 'react';
import classes from './logs.module.css';

/** A chart as wide as its place. `options` must be the same object for as long as the chart is the same. */
export function Chart({ options, description }: { options: PlotOptions & { height: number }; description: string }): ReactElement {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const place = useRef<HTMLDivElement>(null);
  const merged = useMergedRef(ref, place);
  useEffect(() => {
    if (width === 0) return undefined;
    const chart = plot({ ...options, width, className: 'chart' });
    // The window's policy allows no style sheets within the page, so ours stands in for the chart's own.
    chart.querySelector('style')?.remove();
    chart.setAttribute('aria-hidden', 'true');
    place.current?.append(chart);
    return () => chart.remove();
  }, [options, width]);
  return <div ref={merged} className={classes.chart} style={{ height: options.height }} role="img" aria-label={description} />;
}
