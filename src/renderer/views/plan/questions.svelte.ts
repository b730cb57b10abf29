import { planOptions } from '../../../analyses/plan/options';
import { growthOptions, sizingOptions, type EarlierSettings } from '../../../analyses/policy/earlier-settings';
import { buysPorts } from '../../../analyses/sizing/prices';
import { lacksCatalogue } from '../../../model/assumed-ports';
import { PLAN_TIME_LIMIT } from '../../../solver/plan/plan';
import { editorOf } from '../../editor/editor.svelte';
import type { ScenarioDocument } from '../../state/document.svelte';
import { viewSettings } from '../../state/view-settings.svelte';
import { workspace } from '../../state/workspace.svelte';
import { Planner } from '../planning/planner.svelte';

export type Question = 'orders' | 'runOut' | 'sizing';

const shownOf = viewSettings((): { question: Question } => ({ question: 'orders' }));

/** The three questions of the Plan view. Only the one on show is worked out. */
export class Questions {
  readonly shown: { question: Question };
  readonly orders: Planner<'plan'>;
  readonly runOut: Planner<'growth'>;
  readonly sizing: Planner<'dimension'>;

  /** Make it in a component's script. */
  constructor(private readonly doc: ScenarioDocument) {
    this.shown = shownOf(doc).value;
    const isShown = (question: Question): boolean => this.shown.question === question;
    this.runOut = new Planner(doc, 'growth', {
      defaults: {},
      quickLinks: 1000,
      startLabel: 'Forecast',
      adapt: (options) => (isShown('runOut') ? growthOptions(doc.content, options) : null),
    });
    this.sizing = new Planner(doc, 'dimension', {
      defaults: { method: 'least-cost', upgrade: true, timeLimit: 20, compare: true },
      quickLinks: 120,
      startLabel: 'Size the links',
      adapt: (options) => (isShown('sizing') && !this.sizingLacksPorts ? sizingOptions(doc.content, options) : null),
    });
    this.orders = new Planner(doc, 'plan', {
      defaults: { timeLimit: PLAN_TIME_LIMIT },
      quickLinks: 120,
      startLabel: 'Make the plan',
      adapt: ({ timeLimit }) =>
        isShown('orders') && this.runOut.ready && this.sizing.ready
          ? planOptions(doc.content, this.earlier, timeLimit)
          : null,
    });
  }

  get earlier(): EarlierSettings {
    return $state.snapshot({ growth: this.runOut.options, dimension: this.sizing.options });
  }

  get sizingLacksPorts(): boolean {
    return buysPorts({ method: this.sizing.options.method ?? 'least-cost' }) && lacksCatalogue(this.doc.content);
  }
}

export function showPorts(doc: ScenarioDocument): void {
  editorOf(doc).table = 'ports';
  workspace.show(doc, 'network');
}
