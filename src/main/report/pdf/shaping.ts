import type { Font, GlyphRun } from 'fontkit';
import { fontOf, openFont } from '../../fonts';

type Layout = (this: Font, text: string, features?: object) => GlyphRun;

const MOST_RUNS = 50_000;

/**
 * Shapes each word once. pdfkit keeps no runs for text with font features, and opens the fonts anew for every trial
 * of page one, which together took almost half of a report's time. pdfmake takes fonts only as files, so this wraps
 * fontkit's own method, in the worker that draws.
 */
export function rememberShaping(): void {
  const fontClass: { layout: Layout } = Object.getPrototypeOf(fontOf('Inter', false));
  const { layout } = fontClass;
  const runs = new Map<string, GlyphRun>();
  fontClass.layout = function (text, features) {
    const key = `${this.postscriptName} ${JSON.stringify(features)} ${text}`;
    if (runs.size >= MOST_RUNS) runs.clear();
    // fontkit writes into the features that it is given, and pdfkit into the positions that it gets.
    const run = runs.get(key) ?? layout.call(openFont(this.postscriptName) ?? this, text, structuredClone(features));
    runs.set(key, run);
    return Object.create(run, { positions: { value: run.positions.map((position) => ({ ...position })) } });
  };
}
