import { changed, withTexts, type FieldTexts } from '../fields/field';
import { STUDY_FORMAT, type Study, type StudyClass } from '../study';
import { studyClassSchema } from '../study-schema';
import { idsOf, uniqueName } from './unique-name';

export function newStudy(): Study {
  const classes = [
    { id: 'web', rate: 400e6 },
    { id: 'backup', rate: 300e6, size: { law: 'exponential', mean: 800e6 } as const },
  ];
  return { format: STUDY_FORMAT, name: 'Link study', capacity: 1e9, sharing: 'fair', classes };
}

export function newClass({ capacity, classes }: Study): StudyClass {
  return { id: uniqueName('class', idsOf(classes)), rate: capacity / 20 };
}

/** Follow-ups keep pointing at the right class when one is renamed, and go when it is deleted. */
function withFollowUps(classes: StudyClass[], renamed: Map<string, string | undefined>): StudyClass[] {
  return classes.map((item) => {
    const entries = Object.entries(item.next ?? {});
    if (!entries.some(([id]) => renamed.has(id))) return item;
    const kept = entries
      .map(([id, chance]) => [renamed.has(id) ? renamed.get(id) : id, chance])
      .filter(([id]) => id !== undefined);
    return changed(item, { next: kept.length > 0 ? Object.fromEntries(kept) : undefined });
  });
}

/** Types texts into classes. A null class is a new one. */
export function typeIntoClasses(
  study: Study,
  edits: { item: StudyClass | null; texts: FieldTexts<StudyClass> }[],
): Study {
  const classes = [...study.classes];
  const renamed = new Map<string, string>();
  for (const { item, texts } of edits) {
    const next = withTexts(item ?? newClass({ ...study, classes }), texts, studyClassSchema);
    if (item) classes[study.classes.indexOf(item)] = next;
    else classes.push(next);
    if (item && item.id !== next.id) renamed.set(item.id, next.id);
  }
  return { ...study, classes: withFollowUps(classes, renamed) };
}

export function removeClasses(study: Study, gone: readonly StudyClass[]): Study {
  const kept = study.classes.filter((item) => !gone.includes(item));
  return { ...study, classes: withFollowUps(kept, new Map(gone.map(({ id }) => [id, undefined]))) };
}
