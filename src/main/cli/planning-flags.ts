import { InvalidArgumentError } from 'commander';
import { quote, withPlace } from '../../model/input-error';
import { failureKinds, type FailureKind } from '../../model/policy';
import { shareField } from '../../model/policy-schema';
import { flagOf } from './arguments';

export function failureKindsFlag(text: string): FailureKind[] {
  const words = text.split(',').map((word) => word.trim().toLowerCase().replace(/s$/, ''));
  const unknown = words.find((word) => !(failureKinds as readonly string[]).includes(word));
  if (unknown !== undefined) throw new InvalidArgumentError(`${quote(unknown)} is not link, node or group.`);
  return failureKinds.filter((kind) => words.includes(kind));
}

export const shareFlag = flagOf(shareField);

/** Puts the file's name before an input error that a task finds. */
export const inFile = <Result>(file: string, work: Promise<Result>): Promise<Result> =>
  work.catch((error: unknown) =>
    withPlace(file, () => {
      throw error;
    }),
  );
