import type { ReportApi } from '../../api/report';
import type { makeReport as MakeReport } from '../report/make-report';
import type { ReportSource, SourceDocument } from '../report/parts';
import { checkPdfPath, savePdf } from '../report/save';
import type { Handlers, Services } from './services';

// The report draws on every analysis, so it is loaded only when it is asked for.
const makeReport: typeof MakeReport = async (...given) => (await import('../report/make-report')).makeReport(...given);

export function reportHandlers({ jobs, workspace }: Services): Handlers<ReportApi> {
  function sourceOf(documentId: number): ReportSource {
    const { project } = workspace;
    const documentOf = (id: number): SourceDocument => ({
      id,
      content: project.content(id),
      result: (task) => project.result(id, task),
    });
    return { subject: documentOf(documentId), documents: project.documents.map(({ id }) => documentOf(id)) };
  }

  return {
    async listReportParts({ documentId }) {
      const source = sourceOf(documentId);
      const { planParts } = await import('../report/parts');
      return planParts(source).map(({ part }) => part);
    },

    async previewReport({ jobId, documentId, settings }) {
      const report = await makeReport(jobs, jobId, sourceOf(documentId), settings);
      return (
        report && { pages: report.pages, notes: report.notes, base64: Buffer.from(report.bytes).toString('base64') }
      );
    },

    async exportReport({ jobId, documentId, settings, path }) {
      checkPdfPath(path);
      const report = await makeReport(jobs, jobId, sourceOf(documentId), settings);
      if (report) savePdf(path, report.bytes);
      return report && { pages: report.pages, notes: report.notes };
    },
  };
}
