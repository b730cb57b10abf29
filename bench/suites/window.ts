import type { Page } from '@playwright/test';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scenario } from '../../src/model/scenario';
import { givenScenarios, median, report } from '../measure';
import { backbone } from '../networks';

interface RunningApp {
  page: Page;
  close(): Promise<void>;
}

// The browser tests' launcher, which Node runs as it is.
const { launchApp } = (await import(/* @vite-ignore */ pathToFileURL(resolve('test/e2e/launch.ts')).href)) as {
  launchApp(options: object): Promise<RunningApp>;
};

async function withWindow(scenario: Scenario, measure: (page: Page) => Promise<void>): Promise<void> {
  const app = await launchApp({ files: { 'plan.json': scenario }, viewport: { width: 1600, height: 900 } });
  try {
    await app.page
      .locator('[aria-label=Verdict][aria-busy=false]', { hasText: 'demand' })
      .waitFor({ timeout: 120_000 });
    await measure(app.page);
  } finally {
    await app.close();
  }
}

/** From Enter in the capacity field to the frame after the one in which the table is current again. */
async function editTime(page: Page, edits: number): Promise<number> {
  await page.getByRole('list', { name: 'Links with the least headroom' }).getByRole('button').first().click();
  const field = page.getByRole('region', { name: 'Inspector' }).getByLabel('Capacity', { exact: true });
  const times: number[] = [];
  for (let edit = 0; edit < edits; edit++) {
    await field.fill(`${400 + edit}G`);
    await page.waitForTimeout(400);
    times.push(
      await field.evaluate(async (input) => {
        const grid = input.ownerDocument.querySelector('[role=grid]')!;
        const start = performance.now();
        await new Promise<void>((current) => {
          const watcher = new MutationObserver(() => grid.ariaBusy === 'false' && (watcher.disconnect(), current()));
          watcher.observe(grid, { attributeFilter: ['aria-busy'] });
          input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
        });
        await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
        return performance.now() - start;
      }),
    );
  }
  return median(times);
}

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
  await withWindow(scenario, async (page) =>
    report(`an edit reaches the screen, ${scenario.name}`, await editTime(page, 15), 'ms', { under: 100 }),
  );

const wide = backbone(3800, 2000);
await withWindow(wide, async (page) => {
  report(`a frame of panning, 3800 nodes and ${wide.links.length} links, all in view`, await frameTime(page), 'ms', {
    under: 33,
  });
  for (let step = 0; step < 3; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  report('the same, zoomed in to arrows and names', await frameTime(page), 'ms', { under: 33 });
});

const large = backbone(1000, 100_000);
await withWindow(large, async (page) =>
  report(`an edit reaches the screen, ${large.name}`, await editTime(page, 3), 'ms'),
);
