import { z } from 'zod';
import { positive, quantity, wholeNumber } from '../../model/fields';
import { simulationLimits } from '../model/model';

const powers: Record<string, string> = { k: 'e3', M: 'e6', G: 'e9' };

/** A whole number, which may be written as `500k` or `2M`. */
const count = (most: number): z.ZodType<number, unknown> =>
  z.preprocess(
    (given) => (typeof given === 'string' ? given.replace(/ ?([kMG])$/, (_, prefix) => powers[prefix]) : given),
    wholeNumber(1, most),
  );

/** The rule for each number that a user may give a simulation, in a command or in the window. */
export const optionFields = {
  flows: count(simulationLimits.flows),
  precision: quantity('number', (share) => (share < 1e-4 || share > 0.5) && 'must be from 0.01% to 50%'),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER),
  threads: wholeNumber(1, simulationLimits.threads),
  packetSize: positive('size'),
  maxInProgress: count(simulationLimits.inProgress),
};
