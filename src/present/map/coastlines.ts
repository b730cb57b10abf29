import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasText from 'world-atlas/countries-50m.json?raw';
import { boxAround, statedPoint, type Box, type Point } from '../../model/positions/geometry';

/** A line on the map's plane. */
export interface Outline {
  points(): Point[];
  box: Box;
}

export interface Coastlines {
  land: Outline[];
  borders: Outline[];
}

/** The atlas jumps from 180° to −180°, which would draw a line across the world. Here the longitude runs on. */
function outlineOf(positions: number[][]): Outline {
  let last = positions[0][0];
  const lons = positions.map(([lon]) => (last = lon + 360 * Math.round((last - lon) / 360)));
  let points: Point[] | undefined;
  const lats = positions.map(([, lat]) => lat);
  const pointAt = (lon: number, lat: number): Point => statedPoint({ id: '', lon, lat }, true)!;
  return {
    box: boxAround([pointAt(Math.min(...lons), Math.min(...lats)), pointAt(Math.max(...lons), Math.max(...lats))]),
    // Most maps show few of the world's coasts.
    points: () => (points ??= lons.map((lon, at) => pointAt(lon, lats[at]))),
  };
}

function read(): Coastlines {
  const atlas = JSON.parse(atlasText) as Topology<Record<'land' | 'countries', GeometryCollection>>;
  const rings = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) =>
    geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : [],
  );
  const borders = mesh(atlas, atlas.objects.countries, (one, other) => one !== other).coordinates;
  const isAntarctic = (ring: number[][]): boolean => ring[0][1] < -60;
  return { land: rings.filter((ring) => !isAntarctic(ring)).map(outlineOf), borders: borders.map(outlineOf) };
}

let known: Coastlines | undefined;

/** Natural Earth at 1:50 million, read when a map first needs it. */
export function coastlines(): Coastlines {
  known ??= read();
  return known;
}
