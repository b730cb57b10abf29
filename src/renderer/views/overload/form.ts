import { meanSize } from '../../../model/size';
import type { Study } from '../../../model/study';
import { stabilityOf } from '../../../solver/crowd/stability';
import type { OverloadOptions } from '../../../solver/overload/result';
import type { Story } from '../../../solver/overload/stories';
import type { StudyDocument } from '../../state/document.svelte';
import { viewSettings } from '../../state/view-settings.svelte';
import type { Choice } from '../../ui/choice';

type StoryKind = 'own' | 'outage' | 'crowd' | 'retries';

export const storyChoices: Choice<StoryKind>[] = [
  { value: 'own', label: 'As entered', hint: 'The backlog and the follow-ups in the table of classes' },
  { value: 'outage', label: 'After an outage', hint: 'Every flow that came while the link was down waits for it' },
  { value: 'crowd', label: 'A flash crowd', hint: 'Many flows come at once' },
  { value: 'retries', label: 'Retries', hint: 'After an outage, some transfers have to be sent again' },
];

export interface OverloadForm {
  story: StoryKind;
  outage: number;
  crowd: number;
  crowdClass: string;
  retries: number;
  flowClass: string;
  size?: number;
  start?: number;
  until?: number;
  simulate: boolean;
  seed: number;
}

const hasBacklog = ({ classes }: Study): boolean => classes.some(({ backlog }) => backlog);

/** A link that has no trouble of its own opens on an outage, so that there is an answer to look at. */
function newForm(study: Study): OverloadForm {
  const [first] = study.classes;
  const { load, peak } = stabilityOf(study);
  const hasTrouble = hasBacklog(study) || load > peak;
  const flowsPerMinute = (60 * study.capacity) / meanSize(first.size);
  return {
    story: hasTrouble ? 'own' : 'outage',
    outage: 300,
    crowd: Math.max(10, Number(flowsPerMinute.toPrecision(1))),
    crowdClass: first.id,
    retries: 0.1,
    flowClass: first.id,
    simulate: false,
    seed: 1,
  };
}

/** The first class stands in for one that has been renamed or deleted. */
export const knownClass = ({ classes }: Study, id: string): string =>
  (classes.find((item) => item.id === id) ?? classes[0])?.id;

export function storyOf(study: Study, { story, outage, crowd, crowdClass, retries }: OverloadForm): Story {
  return {
    own: {},
    outage: { outage },
    crowd: { crowd, crowdClass: knownClass(study, crowdClass) },
    retries: { outage, retries },
  }[story];
}

/** On a link that starts empty, a transfer at time zero would meet nobody. */
export const defaultStart = (study: Study, { story }: OverloadForm): number =>
  story === 'own' && !hasBacklog(study) ? 30 : 0;

export function optionsOf(study: Study, form: OverloadForm): OverloadOptions {
  const { flowClass, size, start = defaultStart(study, form), until } = form;
  return {
    story: storyOf(study, form),
    until,
    flow: { class: knownClass(study, flowClass), size, start },
    charts: true,
  };
}

function restoredForm(study: Study, { story = {}, until, flow = {} }: OverloadOptions): OverloadForm {
  const kind =
    story.retries !== undefined
      ? 'retries'
      : story.crowd !== undefined
        ? 'crowd'
        : story.outage !== undefined
          ? 'outage'
          : 'own';
  const form: OverloadForm = { ...newForm(study), ...story, story: kind, until, size: flow.size };
  const start = flow.start === defaultStart(study, form) ? undefined : flow.start;
  return { ...form, start, flowClass: flow.class ?? form.flowClass };
}

export const settingsOf = viewSettings((doc: StudyDocument) => newForm(doc.content), {
  name: 'overload',
  restore: (options, doc) => restoredForm(doc.content, options),
});
