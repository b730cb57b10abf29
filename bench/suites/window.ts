import type { Page } from '@playwright/test';
import { givenScenarios, report } from '../measure';
import { backbone } from '../networks';
import { editTime, withWindow } from '../window';

/** Drags the map by a step in every frame, and gives the mean time from one frame to the next. */
function frameTime(page: Page): Promise<number> {
  return page.getByRole('application').evaluate(async (map) => {
    const FRAMES = 120;
    const view = map.ownerDocument.defaultView!;
    const drag = (type: string, frame: number): boolean =>
      map.dispatchEvent(
        new MouseEvent(type, { bubbles: true, view, clientX: 400 + 60 * Math.sin(frame / 9), clientY: 300 }),
      );
    const picture = (): string => map.querySelector('canvas')!.toDataURL();
    const before = picture();
    drag('mousedown', 0);
    const start = performance.now();
    for (let frame = 1; frame <= FRAMES; frame++) {
      drag('mousemove', frame);
      await new Promise(requestAnimationFrame);
    }
    const time = (performance.now() - start) / FRAMES;
    drag('mouseup', FRAMES);
    if (picture() === before) throw new Error('The map did not move');
    return time;
  });
}

for (const scenario of givenScenarios(() => [backbone(50, 662)]))
  await withWindow({ files: { 'plan.json': scenario } }, async (page) =>
    report(`an edit reaches the screen, ${scenario.name}`, (await editTime(page, 15)).time, 'ms', { under: 100 }),
  );

const wide = backbone(3800, 2000);
await withWindow({ files: { 'plan.json': wide } }, async (page) => {
  report(`a frame of panning, 3800 nodes and ${wide.links.length} links, all in view`, await frameTime(page), 'ms', {
    under: 33,
  });
  for (let step = 0; step < 3; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  report('the same, zoomed in to arrows and names', await frameTime(page), 'ms', { under: 33 });
});
