import type { Content } from '../../model/content';
import type { Study } from '../../model/study';
import { compareSharing } from '../../solver/sharing/compare-sharing';
import type { SharingOptions } from '../../solver/sharing/options';
import { todaysTargets } from '../../solver/sharing/todays-targets';
import { sparingProgress, type Reporter } from '../progress';
import { workerTask, type NoOptions } from '../task';

export const sharingTasks = {
  sharing: workerTask((content: Content, options: SharingOptions, context: Reporter) => {
    const search = sparingProgress(context, 'Trying weights');
    const comparison = sparingProgress(context, 'Simulating both ways');
    return compareSharing(content, options, (stage, fraction) =>
      stage === 'search' ? search() : comparison(fraction),
    );
  }),
  todaysTargets: workerTask((study: Study, _options: NoOptions) => todaysTargets(study)),
};
