import { type PointerEvent, type ReactElement, useMemo, useState } from 'react';
import type { SiteReport, StreetReport } from '../../model/streets/report.ts';
import { type Choice, cornersOf, type LatLon } from '../../model/streets/types.ts';
import { standingOf } from '../../model/streets/words.ts';
import { dragFrom } from './dragging.ts';
import map from './map.module.css';
import { MapView, type Surface } from './MapView.tsx';
import classes from './streets.module.css';

const PIN = 'M0 0 C-4 -8 -11 -13 -11 -21 a11 11 0 1 1 22 0 C11 -13 4 -8 0 0 m0 -17 a4 4 0 1 0 0 -8 a4 4 0 0 0 0 8';
const MOST_LARGE_DOTS = 300;

interface Props {
  readonly report: StreetReport;
  readonly selected?: SiteReport;
  readonly onSelect: (key: string) => void;
  readonly onPlace: (place: Choice['place']) => Promise<unknown>;
}

/** It stays where she drops it while its trips are worked out. */
function Pin({
  site,
  position,
  surface,
  onPlace,
}: Pick<Props, 'onPlace'> & { site: SiteReport; position: LatLon; surface: Surface }): ReactElement {
  const [held, setHeld] = useState<LatLon>();
  function take(press: PointerEvent): void {
    const grip = surface.under(press.nativeEvent);
    function tipAt(pointer: MouseEvent): LatLon {
      const { lat, lon } = surface.under(pointer);
      return { lat: position.lat + lat - grip.lat, lon: position.lon + lon - grip.lon };
    }
    dragFrom(
      press,
      (pointer) => setHeld(tipAt(pointer)),
      (pointer) => void Promise.resolve(pointer && onPlace(tipAt(pointer))).then(() => setHeld(undefined)),
    );
  }
  return (
    <g className={classes.pin} data-pin transform={`translate(${surface.at(held ?? position).join()})`} onPointerDown={take}>
      <path className={map.dot} data-tone={standingOf(site).tone} d={PIN} />
      <text className={map.name} y={-42}>
        {site.name}
      </text>
    </g>
  );
}

/** Every site as a dot, and the selected one as a pin to drag, among the other places that it might be. */
export function SiteMap({ report: { sites, map: summary }, selected, onSelect, onPlace }: Props): ReactElement {
  const placed = useMemo(() => sites.flatMap((site) => (site.position ? [{ site, ...site.position }] : [])), [sites]);
  const own = selected ? [...(selected.position ? [selected.position] : []), ...selected.candidates] : [];
  const onMap = placed.filter(({ site }) => !site.offMap);
  const corners = summary ? cornersOf(summary.box) : [{ lat: 0, lon: 0 }];
  return (
    <MapView
      label="Map of the sites"
      around={own.length > 0 ? own : onMap.length > 0 ? onMap : corners}
      subject={`${summary?.file} ${selected?.key}`}
      onGlobe
      onClick={selected && !selected.position && selected.candidates.length === 0 ? (point) => void onPlace(point) : undefined}
    >
      {(surface) => (
        <>
          {placed.map(({ site, ...position }) => {
            const [x, y] = surface.at(position);
            const radius = placed.length > MOST_LARGE_DOTS && surface.zoom < 15 ? 3 : 5;
            return (
              site !== selected && (
                <circle
                  key={site.key}
                  className={`${map.dot} ${classes.site}`}
                  data-tone={standingOf(site).tone}
                  cx={x}
                  cy={y}
                  r={radius}
                  onClick={() => onSelect(site.key)}
                >
                  <title>{`${site.name}: ${standingOf(site).label}`}</title>
                </circle>
              )
            );
          })}
          {selected?.candidates.map((candidate, at) => (
            <g
              key={at}
              className={classes.candidate}
              transform={`translate(${surface.at(candidate).join()})`}
              onClick={() => void onPlace(candidate)}
            >
              <title>{`Use ${candidate.label}`}</title>
              <circle r={10} />
              <text>{at + 1}</text>
            </g>
          ))}
          {selected?.position && (
            <Pin key={selected.key} site={selected} position={selected.position} surface={surface} onPlace={onPlace} />
          )}
        </>
      )}
    </MapView>
  );
}
