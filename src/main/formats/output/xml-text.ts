const marks: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** XML has no way to write most control characters. */
export const legalInXml = (text: string): string =>
  text.toWellFormed().replace(/(?![\t\n\r])[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD');

/** Users' text, fit for an element or for an attribute in double quotes. */
export const xmlText = (text: string | number): string =>
  legalInXml(String(text)).replace(/[&<>"\t\n\r]/g, (mark) => marks[mark]);
