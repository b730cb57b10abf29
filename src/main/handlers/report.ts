import type { ReportApi } from '../../api/report';
import type { ReportSource, SourceDocument } from '../report/parts';
import { runReportJob } from '../report/report-job';
import { checkPdfPath, savePdf } from '../report/save';
import type { Handlers, Services } from './services';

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
      const report = await runReportJob(jobs, jobId, sourceOf(documentId), settings);
      return (
        report && { pages: report.pages, notes: report.notes, base64: Buffer.from(report.bytes).toString('base64') }
      );
    },

    async exportReport({ jobId, documentId, settings, path }) {
      checkPdfPath(path);
      const report = await runReportJob(jobs, jobId, sourceOf(documentId), settings);
      if (report) savePdf(path, report.bytes);
      return report && { pages: report.pages, notes: report.notes };
    },
  };
}
