import { noteOn } from '../draft';
import { namedPart, type Reader } from '../format';
import { tableDrafts } from '../tables/drafts';
import { isZip, parseWorkbook } from '../tables/xlsx';

export const reader: Reader = {
  name: 'Excel workbook',
  order: 2,
  hasParts: true,
  recognises: ({ bytes }) => isZip(bytes),
  read(file) {
    const grids = parseWorkbook(file.bytes);
    const named = namedPart(
      file,
      'sheet',
      grids.map(({ sheet }) => sheet),
    );
    if (named !== undefined) return tableDrafts(file, [grids[named]]);
    noteOn(
      file.notes,
      'Left out for being hidden',
      'sheet',
      grids.filter(({ hidden }) => hidden).map(({ sheet }) => sheet),
    );
    return tableDrafts(
      file,
      grids.filter(({ hidden }) => !hidden),
    );
  },
};
