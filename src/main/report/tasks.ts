import { workerTask } from '../../analyses/task';
import type { ReportSettings } from '../../api/report';
import type { Manuscript } from './compose';

/** Loaded only when needed, so that no other job waits for the PDF library, the canvas and the fonts. */
const loadDrawing = async (): Promise<typeof import('./compose') & typeof import('./pdf/document')> =>
  Object.assign({}, ...(await Promise.all([import('./compose'), import('./pdf/document')])));

export const reportTasks = {
  drawReport: workerTask(async (manuscript: Manuscript, settings: ReportSettings) => {
    const { compose, drawPdf } = await loadDrawing();
    return drawPdf(compose(manuscript, settings));
  }),
  /** Gets a worker ready to draw these parts. */
  rehearseReport: workerTask(async (manuscript: Manuscript, settings: ReportSettings) => {
    const { compose, rehearse } = await loadDrawing();
    rehearse(compose(manuscript, settings));
    return null;
  }),
};
