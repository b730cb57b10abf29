import { InvalidArgumentError, Option } from 'commander';
import { quote, withPlace } from '../../model/input-error';
import { quantity } from '../../model/rules';
import { failureKinds, type FailureKind } from '../../solver/failures/single-failures';
import { bases } from '../../solver/sizing/design';
import { flagOf } from './arguments';

export function failureKindsFlag(text: string): FailureKind[] {
  const words = text.split(',').map((word) => word.trim().toLowerCase().replace(/s$/, ''));
  const unknown = words.find((word) => !(failureKinds as readonly string[]).includes(word));
  if (unknown !== undefined) throw new InvalidArgumentError(`${quote(unknown)} is not link, node or group.`);
  return failureKinds.filter((kind) => words.includes(kind));
}

export const shareFlag = flagOf(
  quantity('number', (share) => !(share > 0 && share <= 1) && 'must be a fraction above 0 and at most 1, such as 0.8'),
);

export const basisOption = (): Option =>
  new Option('--basis <figure>', 'the throughput that must reach the targets').choices(bases).default('guaranteed');

/** Puts the file's name before an input error that a task finds. */
export const inFile = <Result>(file: string, work: Promise<Result>): Promise<Result> =>
  work.catch((error: unknown) =>
    withPlace(file, () => {
      throw error;
    }),
  );
