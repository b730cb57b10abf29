import type { Content } from '../../src/model/content';
import { settledEdit } from '../../src/model/edits/settle';

export const settleEdit = <C extends Content>(before: C, after: C): C => settledEdit(before, after)?.content ?? before;
