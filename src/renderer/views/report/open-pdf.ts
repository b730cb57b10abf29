import { getDocument, GlobalWorkerOptions, type PDFDocumentLoadingTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerUrl;

/** Glyphs are drawn as outlines and nothing is fetched, so the preview needs no more than the page's policy allows. */
export function openPdf(base64: string): PDFDocumentLoadingTask {
  const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return getDocument({ data, disableFontFace: true, useSystemFonts: false, useWasm: false });
}
