import type { Reader } from '../format';
import { parseDelimited } from '../tables/delimited';
import { tableDrafts } from '../tables/drafts';

export const reader: Reader = {
  name: 'Table',
  order: 100,
  recognises: () => true,
  read: (file) => tableDrafts(file, [parseDelimited(file.text)]),
};
