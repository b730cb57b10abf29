import type { StudyClass } from '../study';
import { idField, listText, plainField, quantityField, readAmount, readPairs, type Field } from './field';
import { sessionFields, sizeFields } from './traffic-fields';

const [meanSize, ...otherSizeFields] = sizeFields<StudyClass>('size', 'size');

export const classFields: Field<StudyClass>[] = [
  idField<StudyClass>('Class'),
  quantityField<StudyClass>('rate', 'Rate', 'rate', { hint: 'The traffic of new flows' }),
  quantityField<StudyClass>('target', 'Target', 'rate', {
    fallback: 'none',
    hint: 'The throughput that a transfer should get. Fairness finds the weights that meet it.',
  }),
  quantityField<StudyClass>('weight', 'Weight', 'number', {
    fallback: '1',
    hint: 'Counts where flows or queues are weighted',
  }),
  quantityField<StudyClass>('accessRate', 'Access rate', 'rate', { hint: 'The most that one flow can send' }),
  meanSize,
  ...otherSizeFields,
  quantityField<StudyClass>('backlog', 'Backlog', 'number', {
    fallback: '0',
    hint: 'Flows that are waiting at the start',
  }),
  plainField<StudyClass>(
    'next',
    'Followed by',
    ({ next = {} }) => listText(Object.entries(next).map(([id, chance]) => `${id}: ${chance}`)),
    (text) => ({
      next: text
        ? Object.fromEntries(readPairs(text, 'web: 0.3').map(([id, chance]) => [id, readAmount(chance, 'number')!]))
        : undefined,
    }),
    { hint: 'The chance that a finished flow is followed by one of each class, as in web: 0.3' },
  ),
  ...sizeFields<StudyClass>('backlogSize', 'backlog size', 'as new flows'),
  ...sessionFields<StudyClass>(),
];
