import type { Study } from '../../model/study';
import { sampleTrace } from '../../solver/crowd/past';
import { asPureDelay, replay } from '../../solver/crowd/replay';
import { workerTask } from '../task';
import type { ReplayOptions } from './options';
import { replayResult } from './result';

const SAMPLE_TRANSFERS = 2000;

export const replayTasks = {
  /** Replays a made-up trace. A file is replayed on the Node side, which stores its result under this name too. */
  replay: workerTask((study: Study, { file, pureDelay }: ReplayOptions) => {
    if (file) throw new Error('A file is replayed by replayTrace');
    const trace = sampleTrace(study, 1, SAMPLE_TRANSFERS);
    const replayed = replay(pureDelay ? asPureDelay(study) : study, trace);
    return replayResult(study, trace, replayed, { name: null, origin: null, pureDelay, notes: [] });
  }),
};
