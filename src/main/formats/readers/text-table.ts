import { refuseForeignText } from '../foreign-files';
import type { Reader } from '../format';
import { parseDelimited } from '../tables/delimited';
import { tableDrafts } from '../tables/drafts';

export const reader: Reader = {
  name: 'Table',
  order: 100,
  recognises: () => true,
  read(file) {
    refuseForeignText(file.text);
    return tableDrafts(file, [parseDelimited(file.text)]);
  },
};
