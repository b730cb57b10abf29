import { untrack } from 'svelte';
import type { TaskName } from '../../analyses/tasks';
import { kindOf, type Content, type ContentKind } from '../../model/content';
import { applyPatch, diffContent, type Patch } from '../../model/edits/patch';
import { settleEdit } from '../../model/edits/settle';
import type { Scenario } from '../../model/scenario';
import type { Study } from '../../model/study';
import { call } from './api';
import type { History } from './history.svelte';
import { Job } from './job.svelte';
import type { WriteQueue } from './write-queue.svelte';

export interface DocumentHost {
  history: History;
  writes: WriteQueue;
  show(doc: OpenDocument): void;
}

/** Svelte does not track state that the running effect or derived value made itself, so lasting state is made apart. */
function detached<Value>(make: () => Value): Value {
  let value!: Value;
  $effect.root(() => {
    value = untrack(make);
  });
  return value;
}

/** A scenario or a link study of the open project, with its jobs and what its views remember. */
export class OpenDocument<C extends Content = Content> {
  content: C;
  /** The id of the view that it is shown in; its first view if empty. */
  view = $state('');
  readonly kind: ContentKind;
  private readonly memory = new Map<string, unknown>();

  constructor(
    readonly id: number,
    content: C,
    private readonly host: DocumentHost,
  ) {
    this.content = $state.raw(content);
    this.kind = kindOf(content);
  }

  get name(): string {
    return this.content.name || (this.kind === 'scenario' ? 'Untitled scenario' : 'Untitled study');
  }

  /**
   * Makes `next` the content, as one undo step, and writes the difference to the project.
   * Keep the objects that do not change. An invalid edit throws an `InputError`, and changes nothing.
   */
  edit(label: string, next: C): void {
    const settled = settleEdit(this.content, next);
    const forward = diffContent(this.content, settled);
    if (!forward) return;
    const backward = diffContent(settled, this.content)!;
    this.write(forward, settled);
    const replay = (patch: Patch) => (): void => {
      this.write(patch, applyPatch(this.content, patch));
      this.host.show(this);
    };
    this.host.history.record({ label, undo: replay(backward), redo: replay(forward) });
  }

  /** This document's job for a task. The project keeps its result under `name`, unless that is null. */
  job<Name extends TaskName>(task: Name, name: string | null = task): Job<Name> {
    const stored = { documentId: this.id, name: name ?? undefined, written: () => this.host.writes.settled() };
    return this.keep(`job ${task} ${name}`, () => new Job(task, { content: () => this.content, stored }));
  }

  /** Reactive state that outlives a view, such as its settings. It lasts until the project is closed. */
  remember<State extends object>(key: string, initial: () => State): State {
    return this.keep(key, () => {
      const state = $state(initial());
      return state;
    });
  }

  private keep<Value>(key: string, make: () => Value): Value {
    if (!this.memory.has(key)) this.memory.set(key, detached(make));
    return this.memory.get(key) as Value;
  }

  private write(patch: Patch, content: C): void {
    this.content = content;
    this.host.writes.push(() => call('editDocument', { id: this.id, patch }));
  }
}

export type ScenarioDocument = OpenDocument<Scenario>;
export type StudyDocument = OpenDocument<Study>;
