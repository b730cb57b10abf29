import { getDocument, OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** What a reader finds in a PDF. A page's text has single spaces for all gaps. */
export async function readPdf(bytes) {
  const loading = getDocument({ data: new Uint8Array(bytes), useSystemFonts: false, verbosity: 0 });
  const pdf = await loading.promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const { fnArray, argsArray } = await page.getOperatorList();
    const argumentsOf = (operator) => argsArray.filter((_, at) => fnArray[at] === operator);
    const [width, height] = page.view.slice(2);
    pages.push({
      width,
      height,
      text: items
        .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
        .join('')
        .replace(/\s+/g, ' '),
      rightmost: Math.max(...items.map(({ transform, width }) => transform[4] + (transform[1] === 0 ? width : 0))),
      images: argumentsOf(OPS.paintImageXObject).length,
      colours: [OPS.setFillRGBColor, OPS.setStrokeRGBColor].flatMap(argumentsOf).map(([colour]) => colour),
      // Glyph 0 of any font is the empty box.
      boxes: argumentsOf(OPS.showText).flatMap(([glyphs]) => glyphs.filter((glyph) => glyph.originalCharCode === 0))
        .length,
    });
  }
  const { info } = await pdf.getMetadata();
  const fonts = [
    ...Buffer.from(bytes)
      .toString('latin1')
      .matchAll(/\/FontName \/\w+\+(\S+)/g),
  ].map(([, name]) => name);
  const outline = ((await pdf.getOutline()) ?? []).map(({ title }) => title);
  await loading.destroy();
  return { pages, fonts, info, outline, text: pages.map(({ text }) => text).join(' ') };
}
