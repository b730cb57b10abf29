import type { ProjectApi } from '../../api/project';
import type { FileSource } from '../../model/file-source';
import { SOLVER_VERSION } from '../../solver/version';
import { readProjectFile, type ProjectSource } from '../project/read';
import type { Handlers, Services } from './services';

const sourceOf = (source: FileSource): ProjectSource =>
  'path' in source ? source : { name: source.name, bytes: Buffer.from(source.base64, 'base64') };

export function projectHandlers({ workspace, jobs }: Services): Handlers<ProjectApi> {
  /** Jobs belong to the project that they began in, and stop when it closes. */
  function switching<Answer>(change: () => Answer): Answer {
    const before = workspace.openProject;
    const answer = change();
    if (before && before !== workspace.openProject) jobs.cancelAll();
    return answer;
  }

  return {
    getStartState: () => workspace.startState(),
    newProject: () => switching(() => workspace.create()),
    openProject: (source) => switching(() => workspace.open(sourceOf(source))),
    readProject: (source) => readProjectFile(sourceOf(source)).map(({ id, content }) => ({ id, content })),
    saveProjectAs: ({ path }) => workspace.saveAs(path),
    hasUnsavedWork: () => workspace.hasUnsavedWork,
    closeProject() {
      switching(() => workspace.close());
      return null;
    },
    discardUnsaved({ path }) {
      workspace.discardUnsaved(path);
      return null;
    },

    addDocument({ content, id, isCopy }) {
      const added = workspace.project.add(content, id);
      if (isCopy) workspace.project.untouched.add(added);
      return { id: added };
    },
    editDocument({ id, patch }) {
      workspace.project.edit(id, patch);
      return null;
    },
    deleteDocument({ id }) {
      workspace.project.delete(id);
      return null;
    },
    getResult: ({ documentId, name }) => workspace.project.result(documentId, name),
    storeOptions({ documentId, name, options }) {
      const stored = { options, result: null, inputsHash: '', solverVersion: SOLVER_VERSION };
      workspace.project.storeResult(documentId, name, stored);
      return null;
    },
  };
}
