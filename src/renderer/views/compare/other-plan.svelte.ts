import type { CompareChoice, CompareOptions } from '../../../analyses/compare/plans';
import { inputsHash } from '../../../model/inputs-hash';
import type { Scenario } from '../../../model/scenario';
import type { ScenarioDocument } from '../../state/document.svelte';
import { storeOptions, viewSettings, type ViewSettings } from '../../state/view-settings.svelte';
import { workspace } from '../../state/workspace.svelte';

export function isSameChoice(first: CompareOptions, second: CompareOptions): boolean {
  const keyOf = ({ other, otherId, swapped = false }: CompareOptions): string =>
    JSON.stringify([other.name, otherId, swapped]);
  if (keyOf(first) !== keyOf(second)) return false;
  return first.other === second.other || inputsHash(first.other) === inputsHash(second.other);
}

interface Choice {
  chosen?: { id: number | 'file'; swapped: boolean };
  /** The last plan that was read from a file. It is behind a function, so that Svelte does not watch all its items. */
  fromFile?: () => Scenario | undefined;
}

const choiceOf = viewSettings((): Choice => ({}), {
  name: 'compare',
  restore: ({ other, otherId, swapped = false }): Choice => ({
    chosen: { id: otherId ?? 'file', swapped },
    fromFile: () => (otherId === undefined ? other : undefined),
  }),
});

/** Which plan a scenario is compared with, and which of the two is plan A. */
export class OtherPlan {
  private readonly choice: ViewSettings<Choice>;

  constructor(private readonly doc: ScenarioDocument) {
    this.choice = choiceOf(doc);
  }

  get fromFile(): Scenario | undefined {
    return this.choice.value.fromFile?.();
  }

  set fromFile(plan: Scenario) {
    this.choice.value.fromFile = () => plan;
  }

  get siblings(): ScenarioDocument[] {
    return workspace.scenarios.filter((other) => other !== this.doc);
  }

  /** Undefined until the stored choice is known; null where there is nothing to compare with. */
  get options(): CompareOptions | null | undefined {
    if (!this.choice.ready) return undefined;
    const { siblings, fromFile } = this;
    const { chosen } = this.choice.value;
    if (chosen?.id === 'file') return { other: fromFile!, swapped: chosen.swapped };
    const sibling = siblings.find(({ id }) => id === chosen?.id);
    if (sibling) return { other: sibling.content, otherId: sibling.id, swapped: chosen!.swapped };
    // Until the user chooses, it is the scenario beside this one, and the older of the two is plan A.
    const neighbour = siblings.findLast(({ id }) => id < this.doc.id) ?? siblings.at(0);
    return neighbour ? { other: neighbour.content, otherId: neighbour.id, swapped: neighbour.id > this.doc.id } : null;
  }

  choose(id: number | 'file', swapped = this.options?.swapped ?? false): void {
    this.choice.value.chosen = { id, swapped };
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
      storeOptions(this.doc, 'compare', options);
    });
  }
}
