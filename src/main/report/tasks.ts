import { workerTask } from '../../analyses/task';
import type { ReportSettings } from '../../api/report';
import type { Manuscript } from './compose';

export const reportTasks = {
  /** With no manuscript, it only gets a worker ready to draw. */
  drawReport: workerTask(async (manuscript: Manuscript | null, settings: ReportSettings) => {
    // Loaded only here, so that no other job waits for the PDF library, the canvas and the fonts.
    const [{ compose }, { drawPdf, prepareFonts }] = await Promise.all([import('./compose'), import('./pdf/document')]);
    if (manuscript) return drawPdf(compose(manuscript, settings));
    prepareFonts();
    return null;
  }),
};
