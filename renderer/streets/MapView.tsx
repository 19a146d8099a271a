import 'leaflet/dist/leaflet.css';
import { ActionIcon } from '@mantine/core';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import * as leaflet from 'leaflet';
import { memo, type ReactElement, type ReactNode, useCallback, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { pixelOf } from '../../model/streets/mercator.ts';
import { type Drawing, type LatLon, MAP_CREDIT, type Viewport } from '../../model/streets/types.ts';
import { call } from '../state/bridge.ts';
import { useApp } from '../state/store.ts';
import classes from './map.module.css';

/** How what lies on the map turns positions into its own coordinates, and back. */
export interface Surface {
  readonly zoom: number;
  readonly at: (point: LatLon) => [x: number, y: number];
  readonly under: (pointer: MouseEvent) => LatLon;
}

interface Props {
  readonly label: string;
  /** The map shows all of these at first, whenever `subject` changes, and when she asks. */
  readonly around: readonly LatLon[];
  readonly subject: string;
  /** Whether the project's streets belong under it. */
  readonly onGlobe: boolean;
  /** A map within a page that scrolls leaves the wheel to the page. */
  readonly wheel?: boolean;
  readonly onClick?: (point: LatLon) => void;
  readonly children: (surface: Surface) => ReactNode;
}

type Origin = Pick<Viewport, 'zoom' | 'left' | 'top'>;

/** Drawn beyond each edge, so that a short drag shows no gap. */
const SPARE_PIXELS = 160;
const FIT: leaflet.FitBoundsOptions = { padding: [36, 36], maxZoom: 17, animate: false };

const Streets = memo(function Streets({ drawing: { layers, labels } }: { drawing: Drawing }): ReactElement {
  return (
    <>
      {layers.map(({ layer, path }) => (
        <path key={layer} data-layer={layer} d={path} />
      ))}
      {labels.map(({ kind, text, x, y, angle }, at) => (
        <text key={at} data-label={kind} transform={`translate(${x},${y}) rotate(${angle})`}>
          {text}
        </text>
      ))}
    </>
  );
});

function MapButton({ name, icon, onClick }: { name: string; icon: ReactNode; onClick: () => void }): ReactElement {
  return (
    <ActionIcon variant="default" aria-label={name} title={name} onClick={onClick}>
      {icon}
    </ActionIcon>
  );
}

/** The streets in view. Only one drawing is asked for at a time, and none for a view that has already gone. */
function useDrawing(viewport: Viewport | undefined): { viewport: Viewport; drawing: Drawing } | undefined {
  const revision = useApp(({ project }) => project?.revision);
  const [drawn, setDrawn] = useState<{ viewport: Viewport; drawing: Drawing }>();
  const line = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    line.current = line.current
      .then(async () => {
        if (!wanted || !viewport) return;
        const drawing = await call('drawStreets', viewport);
        setDrawn(drawing ? { viewport, drawing } : undefined);
      })
      // The pins and routes stand without their background, and the next move asks again.
      .catch(() => undefined);
    return () => void (wanted = false);
  }, [viewport, revision]);
  return viewport && drawn;
}

/** A map to zoom and pan, with the project's own streets and nothing from the network. Leaflet moves it, and React draws it. */
export function MapView({ label, around, subject, onGlobe, wheel = true, onClick, children }: Props): ReactElement {
  const [map, setMap] = useState<leaflet.Map>();
  const [origin, setOrigin] = useState<Origin>();
  const [viewport, setViewport] = useState<Viewport>();
  const drawn = useDrawing(onGlobe ? viewport : undefined);
  /** Until she moves the map, it fits itself to a new size. */
  const untouched = useRef(true);

  const mount = useCallback(
    (element: HTMLDivElement) => {
      const options = { zoomControl: false, attributionControl: false, zoomAnimation: false, boxZoom: false };
      const made = leaflet.map(element, { ...options, scrollWheelZoom: wheel, zoomSnap: 0.25, minZoom: 1, maxZoom: 19 });
      leaflet.control.scale({ imperial: false }).addTo(made);
      made.on('zoom viewreset moveend', () => {
        const [zoom, { x: left, y: top }] = [made.getZoom(), made.getPixelOrigin()];
        setOrigin((now) => (now?.zoom === zoom && now.left === left && now.top === top ? now : { zoom, left, top }));
      });
      made.on('moveend', () => {
        const [corner, size] = [made.getPixelBounds().getTopLeft(), made.getSize()];
        const [width, height] = [size.x + 2 * SPARE_PIXELS, size.y + 2 * SPARE_PIXELS];
        setViewport({ zoom: made.getZoom(), left: corner.x - SPARE_PIXELS, top: corner.y - SPARE_PIXELS, width, height });
      });
      made.on('dragstart zoomstart', () => (untouched.current = false));
      setMap(made);
      return () => {
        setMap(undefined);
        made.remove();
      };
    },
    [wheel],
  );

  function fit(): void {
    if (around.length > 0)
      map?.fitBounds(
        around.map(({ lat, lon }) => [lat, lon]),
        FIT,
      );
    untouched.current = true;
  }
  const refit = useEffectEvent(fit);
  const clicked = useEffectEvent(({ latlng }: leaflet.LeafletMouseEvent) => onClick?.({ lat: latlng.lat, lon: latlng.lng }));
  useEffect(() => refit(), [map, subject]);
  useEffect(() => {
    if (!map) return undefined;
    const observer = new ResizeObserver(() => {
      map.invalidateSize({ animate: false });
      if (untouched.current) refit();
    });
    observer.observe(map.getContainer());
    const onMapClick = (event: leaflet.LeafletMouseEvent): void => clicked(event);
    map.on('click', onMapClick);
    return () => {
      observer.disconnect();
      map.off('click', onMapClick);
    };
  }, [map]);

  const surface = useMemo((): Surface | undefined => {
    if (!map || !origin) return undefined;
    function under(pointer: MouseEvent): LatLon {
      const { lat, lng } = (map as leaflet.Map).mouseEventToLatLng(pointer);
      return { lat, lon: lng };
    }
    return { zoom: origin.zoom, at: (point) => pixelOf(point, origin), under };
  }, [map, origin]);
  const overlay = useMemo(() => surface && children(surface), [surface, children]);

  function background(): ReactNode {
    if (!drawn || !origin) return null;
    const { left, top, zoom } = drawn.viewport;
    const scale = 2 ** (origin.zoom - zoom);
    return (
      <g
        className={classes.streets}
        aria-hidden
        data-close={zoom >= 15 || undefined}
        transform={`translate(${scale * left - origin.left},${scale * top - origin.top}) scale(${scale})`}
      >
        <Streets drawing={drawn.drawing} />
      </g>
    );
  }

  return (
    <div className={classes.frame} data-placing={onClick && true}>
      <div ref={mount} className={classes.map} role="group" aria-label={label} />
      {map &&
        createPortal(
          <svg className={classes.surface} width={1} height={1}>
            {background()}
            {overlay}
          </svg>,
          map.getPanes().markerPane,
        )}
      <ActionIcon.Group orientation="vertical" className={classes.buttons}>
        <MapButton name="Zoom in on the map" icon={<IconPlus size={16} />} onClick={() => map?.zoomIn()} />
        <MapButton name="Zoom out of the map" icon={<IconMinus size={16} />} onClick={() => map?.zoomOut()} />
        <MapButton name="Show all of it" icon={<IconFocusCentered size={16} />} onClick={fit} />
      </ActionIcon.Group>
      {drawn && <span className={classes.credit}>{MAP_CREDIT}</span>}
    </div>
  );
}
