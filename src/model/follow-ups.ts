import { InputError, quote } from './input-error';
import type { StudyClass } from './study';
import { didYouMean } from './suggest';
import { indexById, itemPlace } from './validate';

const SLACK = 1e-12;

/** Refuses repeated ids, unknown classes, chances that add up past 1, and loops that flows never leave. */
export function checkFollowUps(classes: readonly StudyClass[]): void {
  const classIndex = indexById('classes', classes);
  const refuse = (index: number, fault: string): never => {
    throw new InputError(`${itemPlace('classes', index, classes[index].id)}: next: ${fault}`);
  };

  const feeders: number[][] = classes.map(() => []);
  const canLeave = new Set<number>();
  classes.forEach(({ next = {} }, index) => {
    let total = 0;
    for (const [id, chance] of Object.entries(next)) {
      const follower =
        classIndex.get(id) ?? refuse(index, `unknown class ${quote(id)}${didYouMean(id, classIndex.keys())}`);
      if (chance > 0) feeders[follower].push(index);
      total += chance;
    }
    if (total > 1 + SLACK) refuse(index, `the chances add up to ${Number(total.toPrecision(6))}, which is above 1`);
    if (total < 1 - SLACK) canLeave.add(index);
  });

  // A set visits what is added to it on the way, so this reaches every class that leads to an exit.
  for (const index of canLeave) for (const feeder of feeders[index]) canLeave.add(feeder);
  const trapped = classes.findIndex((_, index) => !canLeave.has(index));
  if (trapped >= 0)
    refuse(trapped, 'every flow is followed by another for ever; lower a chance so that flows can leave');
}
