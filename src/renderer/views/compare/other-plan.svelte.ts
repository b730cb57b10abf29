import type { CompareChoice, CompareOptions } from '../../../analyses/compare/plans';
import { inputsHash } from '../../../model/inputs-hash';
import type { Scenario } from '../../../model/scenario';
import { call } from '../../state/api';
import type { ScenarioDocument } from '../../state/document.svelte';
import { workspace } from '../../state/workspace.svelte';

export function isSameChoice(first: CompareOptions, second: CompareOptions): boolean {
  const keyOf = ({ other, otherId, swapped = false }: CompareOptions): string =>
    JSON.stringify([inputsHash(other), other.name, otherId, swapped]);
  return keyOf(first) === keyOf(second);
}

/** Which plan a scenario is compared with, and which of the two is plan A. */
export class OtherPlan {
  /** The last plan that was read from a file. */
  fromFile = $state.raw<Scenario | undefined>();
  private chosen = $state.raw<{ id: number | 'file'; swapped: boolean } | undefined>();
  private restored = $state(false);

  constructor(private readonly doc: ScenarioDocument) {
    void this.restore().finally(() => (this.restored = true));
  }

  get siblings(): ScenarioDocument[] {
    return workspace.scenarios.filter((other) => other !== this.doc);
  }

  /** Undefined until the stored choice is known; null where there is nothing to compare with. */
  get options(): CompareOptions | null | undefined {
    if (!this.restored) return undefined;
    const { chosen, siblings, fromFile } = this;
    if (chosen?.id === 'file') return { other: fromFile!, swapped: chosen.swapped };
    const sibling = siblings.find(({ id }) => id === chosen?.id);
    if (sibling) return { other: sibling.content, otherId: sibling.id, swapped: chosen!.swapped };
    // Until the user chooses, it is the scenario beside this one, and the older of the two is plan A.
    const neighbour = siblings.findLast(({ id }) => id < this.doc.id) ?? siblings.at(0);
    return neighbour ? { other: neighbour.content, otherId: neighbour.id, swapped: neighbour.id > this.doc.id } : null;
  }

  choose(id: number | 'file', swapped = this.options?.swapped ?? false): void {
    this.chosen = { id, swapped };
  }

  swap(): void {
    if (this.options) this.choose(this.options.otherId ?? 'file', !this.options.swapped);
  }

  /** In a component's script: has the project keep the choice, for the report and for the next opening. */
  keepStored(): void {
    const otherId = $derived(this.options?.otherId);
    const swapped = $derived(this.options?.swapped);
    $effect(() => {
      if (swapped === undefined) return;
      const options: CompareChoice = otherId === undefined ? { other: this.fromFile, swapped } : { otherId, swapped };
      void call('storeOptions', { documentId: this.doc.id, name: 'compare', options }).catch(() => undefined);
    });
  }

  private async restore(): Promise<void> {
    await workspace.writes.settled();
    const stored = await call('getResult', { documentId: this.doc.id, name: 'compare' }).catch(() => null);
    if (!stored) return;
    const { other, otherId, swapped = false } = stored.options as CompareChoice;
    if (otherId === undefined) this.fromFile = other;
    this.choose(otherId ?? 'file', swapped);
  }
}
