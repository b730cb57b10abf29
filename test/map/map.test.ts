import fc from 'fast-check';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { distanceBetween, positionFields, statedPoint, toScreen } from '../../src/model/positions/geometry';
import { hitAt, itemsWithin } from '../../src/present/map/hit-test';
import { courseOf, pointAlong } from '../../src/present/map/marks';
import { fitViewport, sceneOf } from '../../src/present/map/scene';
import { drawMapSheet } from '../../src/present/map/sheet';
import { palettes } from '../../src/present/palette';
import { anyScenario, link, scenarioOf } from '../support/scenarios';

test('a geographic position survives the projection and back, with north up', () => {
  const [paris, oslo] = [
    { lon: 2.35, lat: 48.85 },
    { lon: 10.75, lat: 59.91 },
  ];
  expect(positionFields(statedPoint(paris, true), true)).toEqual(paris);
  expect(statedPoint(oslo, true).y).toBeLessThan(statedPoint(paris, true).y);
});

test('any network is laid out inside the view, with no two nodes at one place', () => {
  fc.assert(
    fc.property(anyScenario, fc.nat(3), (scenario, placed) => {
      const scene = sceneOf({
        ...scenario,
        nodes: scenario.nodes.map((node, at) => (at < placed ? { ...node, lon: 5, lat: 45 + (at >> 1) } : node)),
      });
      const points = scene.points.map((point) => toScreen(fitViewport(scene, 800, 500), point));
      expect(points.every(({ x, y }) => x > 0 && x < 800 && y > 0 && y < 500)).toBe(true);
      points.forEach((point, at) =>
        points.slice(0, at).forEach((other) => expect(distanceBetween(point, other)).toBeGreaterThan(1)),
      );
    }),
  );
});

test('parallel links are drawn apart, and each half of each can be picked', () => {
  const links = [link('AB', 1), link('BA', 1), link('AB', 1, { id: 'third' })];
  const scene = sceneOf(
    scenarioOf({
      nodes: [
        { id: 'A', x: 0, y: 0 },
        { id: 'B', x: 100, y: 0 },
      ],
      links,
    }),
  );
  const view = fitViewport(scene, 800, 500);
  for (const drawn of scene.links) {
    const { id, from, to } = drawn.link;
    expect([0.3, 0.7].map((share) => hitAt(scene, view, pointAlong(courseOf(scene, view, drawn), share)))).toEqual([
      { kind: 'link', id, from },
      { kind: 'link', id, from: to },
    ]);
  }
  expect(hitAt(scene, view, toScreen(view, scene.points[1]))).toEqual({ kind: 'node', id: 'B' });
  expect(itemsWithin(scene, { left: -1, top: -1, right: 50, bottom: 1 })).toEqual({ nodes: ['A'], links: [] });
});

test('names in a crowd are thinned out so that none overlaps another', () => {
  const nodes = Array.from({ length: 120 }, (_, at) => ({
    id: `Site number ${at}`,
    x: (at % 12) * 10,
    y: Math.floor(at / 12) * 10,
  }));
  const pen = createCanvas(500, 400).getContext('2d');
  const written = [];
  const fillText = pen.fillText.bind(pen);
  pen.fillText = (text, x, y) => (written.push({ x, y, width: pen.measureText(text).width }), fillText(text, x, y));
  drawMapSheet(pen, scenarioOf({ nodes }), undefined, {
    width: 500,
    height: 400,
    palette: palettes.light,
    fontFamily: 'sans-serif',
  });

  expect(written.length).toBeGreaterThan(10);
  const overlap = (a, b) => a !== b && Math.abs(a.y - b.y) < 9 && Math.abs(a.x - b.x) < (a.width + b.width) / 2;
  expect(written.filter((a) => written.some((b) => overlap(a, b)))).toEqual([]);
});
