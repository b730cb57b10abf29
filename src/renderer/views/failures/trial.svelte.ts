import { failureNamer } from '../../../analyses/failures/words';
import { failureKinds } from '../../../model/policy';
import { countOf } from '../../../present/format';
import { failedItemsOf, singleFailures, type Failure } from '../../../solver/failures/single-failures';
import type { Analysis } from '../../../solver/network/analyze';
import type { FailedItems } from '../../../solver/network/outage';
import type { ScenarioDocument } from '../../state/document.svelte';
import { Job } from '../../state/job.svelte';
import { viewSettings } from '../../state/view-settings.svelte';

const failedOf = viewSettings((): { failed: Failure[] } => ({ failed: [] }));

export const failureKey = ({ kind, id }: Failure): string => `${kind} ${id}`;

/** The items that the user has failed to see what happens, and the analysis of that state. */
export class Trial {
  private readonly memory: { failed: Failure[] };
  private readonly job: Job<'analyze'>;

  readonly candidates: Failure[] = $derived.by(() => singleFailures(this.doc.content, failureKinds));
  readonly nameOf = $derived.by(() => failureNamer(this.doc.content));

  /** An item that an edit has removed is dropped. */
  readonly failed: Failure[] = $derived.by(() => {
    const keys = new Set(this.memory.failed.map(failureKey));
    return keys.size === 0 ? [] : this.candidates.filter((failure) => keys.has(failureKey(failure)));
  });

  /** Make it in a component's script. */
  constructor(private readonly doc: ScenarioDocument) {
    this.memory = failedOf(doc).value;
    this.job = new Job('analyze', { content: () => doc.content });
    this.job.follow(() => (this.failed.length > 0 ? { failed: this.items } : null));
  }

  get items(): FailedItems {
    return failedItemsOf(this.failed);
  }

  get name(): string {
    return this.failed.length === 1 ? this.nameOf(this.failed[0]) : countOf(this.failed.length, 'item');
  }

  get analysis(): Analysis | null {
    return this.failed.length > 0 ? this.job.result : null;
  }

  get stale(): boolean {
    return this.job.stale;
  }

  show(failures: Failure[]): void {
    this.memory.failed = failures.map(({ kind, id }) => ({ kind, id }));
  }

  toggle(failure: Failure): void {
    const others = this.failed.filter((other) => failureKey(other) !== failureKey(failure));
    this.show(others.length < this.failed.length ? others : [...others, failure]);
  }
}
