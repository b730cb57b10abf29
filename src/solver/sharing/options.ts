import { isStudy, type Content } from '../../model/content';
import type { Study } from '../../model/study';
import type { WayOfSharing, Weight } from './ways';

export interface SharingOptions {
  /** By default, the one that says most about this content. */
  sharing?: WayOfSharing;
  /** In place of today's. With none, a study with targets gets those that meet them, unless `sharing` is `fair`. */
  weights?: Weight[];
  /** The flows to simulate under each way. */
  flows?: number;
  seed?: number;
  /** Seconds after which a simulation ends with what it has. */
  timeLimit?: number;
}

export const hasTargets = ({ classes }: Study): boolean => classes.some(({ target }) => target);

/** It takes two to gain from each other. */
export const canBeCompared = (content: Content): boolean =>
  (isStudy(content) ? content.classes : content.demands).length > 1;

export const searchesWeights = (content: Content, { sharing, weights }: SharingOptions): boolean =>
  isStudy(content) && hasTargets(content) && !weights && sharing !== 'fair';
