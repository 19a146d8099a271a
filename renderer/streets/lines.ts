import { useEffect, useMemo, useState } from 'react';
import { legPoints, type Route, type Sketch } from '../../model/streets/sketch.ts';
import { type LatLon, type LegLine, pointKey } from '../../model/streets/types.ts';
import { call } from '../state/bridge.ts';
import { useApp } from '../state/store.ts';

type Known = ReadonlyMap<string, LegLine>;

const MS_BETWEEN_REDRAWS = 250;
const NONE: Known = new Map();
const legKeys = ({ by, path }: Route): string[] => path.slice(1).map((to, at) => `${by} ${pointKey(path[at])} ${pointKey(to)}`);

/** Each route's line. A leg is straight until its way along the streets has come, and where there is none. */
export function useRouteLines({ routes, onGlobe }: Sketch): { lines: LatLon[][]; onStreets: boolean } {
  const revision = useApp(({ project }) => `${project?.key} ${project?.revision}`);
  // Legs outlast the plan, so that a move by hand asks only for the routes that it changes.
  const cache = useMemo(() => ({ revision, legs: new Map<string, LegLine>() }), [revision]);
  const [known, setKnown] = useState(NONE);
  useEffect(() => {
    let wanted = onGlobe;
    async function fetchLines(): Promise<void> {
      let shownAt = performance.now();
      for (const route of routes) {
        const keys = legKeys(route);
        if (!wanted) return;
        if (keys.every((key) => cache.legs.has(key))) continue;
        const lines = await call('streetLines', { by: route.by, stops: route.path.map(({ lat, lon }) => ({ lat, lon })) });
        if (!lines) return setKnown(NONE);
        keys.forEach((key, at) => cache.legs.set(key, lines[at]));
        if (performance.now() < shownAt + MS_BETWEEN_REDRAWS) continue;
        shownAt = performance.now();
        setKnown(new Map(cache.legs));
      }
      setKnown(new Map(cache.legs));
    }
    fetchLines().catch(() => undefined);
    return () => void (wanted = false);
  }, [routes, onGlobe, cache]);
  return useMemo(() => {
    const lineOf = (route: Route): LatLon[] =>
      legKeys(route).flatMap((key, at) => legPoints(route.path[at], route.path[at + 1], known.get(key)));
    return { lines: routes.map(lineOf), onStreets: known.size > 0 };
  }, [routes, known]);
}
