export interface Step {
  /** As in "Undo delete 3 nodes". */
  label: string;
  undo(): void;
  redo(): void;
}

/** The project's one line of undo. A step keeps only what it changed, so the line has no limit. */
export class History {
  private past = $state.raw<Step[]>([]);
  private future = $state.raw<Step[]>([]);

  get nextUndo(): Step | undefined {
    return this.past.at(-1);
  }

  get nextRedo(): Step | undefined {
    return this.future.at(-1);
  }

  /** Records a step that has been done. */
  record(step: Step): void {
    this.past = [...this.past, step];
    this.future = [];
  }

  /** Makes a step that has been done part of the one before it, and gives the two as one. */
  extend(step: Step): Step {
    const first = this.nextUndo!;
    const both = {
      label: first.label,
      undo(): void {
        step.undo();
        first.undo();
      },
      redo(): void {
        first.redo();
        step.redo();
      },
    };
    this.past = this.past.with(-1, both);
    this.future = [];
    return both;
  }

  undo(): void {
    const step = this.nextUndo;
    if (!step) return;
    step.undo();
    this.past = this.past.slice(0, -1);
    this.future = [...this.future, step];
  }

  redo(): void {
    const step = this.nextRedo;
    if (!step) return;
    step.redo();
    this.future = this.future.slice(0, -1);
    this.past = [...this.past, step];
  }

  clear(): void {
    this.past = [];
    this.future = [];
  }
}
