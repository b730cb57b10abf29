import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { OpenProject, ProjectInfo, StartState } from '../../api/project';
import { InputError } from '../../model/input-error';
import { defaultDataFolder } from './data-folder';
import { ReadOnlyError } from './faults';
import { realPathOf } from './lock';
import { Project } from './project';
import { ProjectFile, type Opened } from './project-file';
import { readProjectFile, type ProjectSource } from './read';
import { RecentProjects, titleOf } from './recent';
import { PROJECT_ENDING } from './schema';
import { holdsWork, UnsavedProjects } from './unsaved';

interface Current {
  project: Project;
  isUntitled: boolean;
}

/** The one open project, with the recent and the unsaved ones. Nothing touches the disk until it is asked to. */
export class Workspace {
  /** Where a file dialog starts. */
  lastFolder = process.cwd();
  private current?: Current;
  private readonly launchFiles: string[];
  private readonly recent: RecentProjects;
  private readonly unsaved: UnsavedProjects;

  constructor({ dataFolder = defaultDataFolder(), launchFiles = [] }: { dataFolder?: string; launchFiles?: string[] }) {
    this.launchFiles = [...launchFiles];
    this.recent = new RecentProjects(dataFolder);
    this.unsaved = new UnsavedProjects(dataFolder);
  }

  get project(): Project {
    return this.opened.project;
  }

  /** The same, where there may be none. */
  get openProject(): Project | undefined {
    return this.current?.project;
  }

  get info(): ProjectInfo {
    const { project, isUntitled } = this.opened;
    const path = isUntitled ? null : project.path;
    return { title: path ? titleOf(path) : 'Untitled', path, notes: [] };
  }

  /** Whether an untitled project is open that would stay among the unsaved ones if it were closed. */
  get hasUnsavedWork(): boolean {
    if (!this.current?.isUntitled) return false;
    const { documents, untouched } = this.current.project;
    return documents.some(({ id, content }) => !untouched.has(id) && holdsWork(content));
  }

  /** Keeps files for the next `startState`. */
  addLaunchFiles(paths: string[]): void {
    this.launchFiles.push(...paths);
  }

  startState(): StartState {
    return {
      project: this.current ? this.describe([]) : null,
      recent: this.recent.list(),
      unsaved: this.unsaved.list(),
      launchFiles: this.launchFiles.splice(0),
    };
  }

  create(): OpenProject {
    return this.adopt(ProjectFile.create(this.unsaved.newPath(), []));
  }

  open(source: ProjectSource): OpenProject {
    if (!('path' in source)) return this.openCopy(source, `This is an untitled copy of ${source.name}.`);
    const path = realPathOf(source.path);
    if (path === this.current?.project.path) return this.describe([]);
    try {
      const opened = ProjectFile.open(path);
      if (this.unsaved.holds(path))
        opened.notes.push('Your unsaved work was recovered. Use Save as to give it a name.');
      return this.adopt(opened);
    } catch (error) {
      if (!(error instanceof ReadOnlyError)) throw error;
      return this.openCopy({ path }, `${basename(path)} or its folder is read-only, so this is an untitled copy.`);
    }
  }

  saveAs(chosen: string): ProjectInfo {
    const current = this.opened;
    const hasEnding = chosen.toLowerCase().endsWith(PROJECT_ENDING);
    const path = realPathOf(hasEnding ? chosen : chosen + PROJECT_ENDING);
    // The dialog asked about replacing the name that was chosen, not this one.
    if (!hasEnding && existsSync(path) && path !== current.project.path)
      throw new InputError(`${path}: this file exists. Choose it by its full name to replace it`);
    if (this.unsaved.holds(path)) throw new InputError(`${path}: this folder is Headroom's own. Choose another`);
    current.project.saveAs(path, { removeOld: current.isUntitled });
    current.isUntitled = false;
    this.remember(path);
    return this.info;
  }

  discardUnsaved(path: string): void {
    this.unsaved.discard(path);
  }

  close(): void {
    if (!this.current) return;
    const { project, isUntitled } = this.current;
    const remove = isUntitled && !this.hasUnsavedWork;
    this.current = undefined;
    project.close({ remove });
  }

  private get opened(): Current {
    if (!this.current) throw new InputError('No project is open');
    return this.current;
  }

  private describe(notes: string[]): OpenProject {
    return { ...this.info, notes, documents: this.project.documents };
  }

  private openCopy(source: ProjectSource, note: string): OpenProject {
    const documents = readProjectFile(source);
    const opened = ProjectFile.create(this.unsaved.newPath(), documents);
    const adopted = this.adopt({ ...opened, notes: [`${note} Use Save as to keep your changes.`] });
    for (const { id } of documents) this.project.untouched.add(id);
    return adopted;
  }

  private adopt(opened: Opened): OpenProject {
    this.close();
    const isUntitled = this.unsaved.holds(opened.file.path);
    this.current = { project: new Project(opened), isUntitled };
    if (!isUntitled) this.remember(opened.file.path);
    return this.describe(opened.notes);
  }

  private remember(path: string): void {
    this.recent.add(path);
    this.lastFolder = dirname(path);
  }
}
