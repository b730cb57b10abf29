import type { Reader } from '../format';
import { isSampleText, takeSampleText } from '../samples/open-samples';

/** It is asked first, since samples are the one kind of file that may be too large to hold. */
export const reader: Reader = {
  name: 'Samples',
  order: 0,
  recognises: isSampleText,
  read(file) {
    takeSampleText(file);
    return [];
  },
};
