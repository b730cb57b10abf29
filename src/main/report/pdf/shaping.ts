import type { Font, GlyphRun } from 'fontkit';
import type { Style } from 'pdfmake/interfaces';
import { fontAt } from '../../fonts';

type Layout = (text: string, features?: object) => GlyphRun;

const MOST_RUNS = 50_000;
/** Latin-1 and the report's own signs. None is an accent to be placed on another letter. */
const WITHOUT_MARKS = /^[ -~\u00a0-\u00ff–—‘’“”…→↔−≤≥≈✓✗]*$/;

/** Inter would join `->` into an arrow, which is not what the user wrote. The types know only features that are on. */
export const fontFeatures = (tabular = false): Style['fontFeatures'] =>
  ({ calt: false, liga: false, tnum: tabular }) as never;

/** Inter's tables for accents are slow to read and to search, so they are left out where they change nothing. */
function featuresFor(font: Font, text: string, features: object | undefined): object | undefined {
  const isPlain = font.postscriptName?.startsWith('Inter') && WITHOUT_MARKS.test(text);
  if (!isPlain) return structuredClone(features);
  const named = Array.isArray(features) ? Object.fromEntries(features.map((tag) => [tag, true])) : features;
  return { ...named, ccmp: false, locl: false, mark: false, mkmk: false };
}

function remembering(font: Font): Layout {
  const layout = font.layout.bind(font) as Layout;
  const runs = new Map<string, GlyphRun>();
  // A drawing's text comes with no features.
  return (text, features = fontFeatures()) => {
    const key = `${JSON.stringify(features)} ${text}`;
    if (runs.size >= MOST_RUNS) runs.clear();
    // fontkit writes into the features that it is given, and pdfkit into the positions that it gets.
    const run = runs.get(key) ?? layout(text, featuresFor(font, text, features));
    runs.set(key, run);
    const positions = run.positions.map(({ xAdvance, yAdvance, xOffset, yOffset }) => ({
      xAdvance,
      yAdvance,
      xOffset,
      yOffset,
    }));
    return Object.assign(Object.create(Object.getPrototypeOf(run)), run, { positions });
  };
}

/** The font in this file, which shapes each word once. pdfkit keeps no runs for text with font features. */
export function shapingFont(path: string): Font {
  const font = fontAt(path);
  return Object.hasOwn(font, 'layout') ? font : Object.assign(font, { layout: remembering(font) });
}
