import { workerTask } from '../../analyses/task';
import type { ReportSettings } from '../../api/report';
import type { Manuscript } from './compose';

export const reportTasks = {
  drawReport: workerTask(async (manuscript: Manuscript, settings: ReportSettings) => {
    // Loaded only here, so that no other job waits for the PDF library, the canvas and the fonts.
    const [{ compose }, { drawPdf }] = await Promise.all([import('./compose'), import('./pdf/document')]);
    return drawPdf(compose(manuscript, settings));
  }),
};
