import AlignCenterHorizontal from '@lucide/svelte/icons/align-center-horizontal';
import AlignCenterVertical from '@lucide/svelte/icons/align-center-vertical';
import AlignHorizontalSpaceBetween from '@lucide/svelte/icons/align-horizontal-space-between';
import CirclePlus from '@lucide/svelte/icons/circle-plus';
import Magnet from '@lucide/svelte/icons/magnet';
import Maximize from '@lucide/svelte/icons/maximize';
import MousePointer2 from '@lucide/svelte/icons/mouse-pointer-2';
import MoveRight from '@lucide/svelte/icons/move-right';
import Spline from '@lucide/svelte/icons/spline';
import SquareDashed from '@lucide/svelte/icons/square-dashed';
import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
import { alignNodes, distributeNodes, layOutAgain } from '../../model/edits/arrange';
import type { Scenario } from '../../model/scenario';
import type { Action } from '../actions/registry';
import { notices } from '../state/notices.svelte';
import type { Icon } from '../ui/icon';
import { editorAction } from './current';
import type { Editor, Tool } from './editor.svelte';

const tools: [Tool, label: string, key: string, Icon][] = [
  ['select', 'Select and pan', 'V', MousePointer2],
  ['box', 'Select with a box', 'B', SquareDashed],
  ['node', 'Draw nodes', 'N', CirclePlus],
  ['link', 'Draw links', 'L', Spline],
  ['demand', 'Draw demands', 'D', MoveRight],
];

const arrangements: [
  id: string,
  label: string,
  Icon,
  least: number,
  (scenario: Scenario, ids: string[]) => Scenario,
][] = [
  ['align-row', 'Align in a row', AlignCenterHorizontal, 2, (scenario, ids) => alignNodes(scenario, ids, 'y')],
  ['align-column', 'Align in a column', AlignCenterVertical, 2, (scenario, ids) => alignNodes(scenario, ids, 'x')],
  ['distribute', 'Space evenly', AlignHorizontalSpaceBetween, 3, distributeNodes],
];

function layOut(editor: Editor): void {
  if (editor.scene.geographic)
    notices.say('The layout has replaced the longitudes and latitudes. Undo brings them back.');
  editor.edit('automatic layout', layOutAgain(editor.scenario));
  editor.camera.fit();
}

export const mapActions: Action[] = [
  ...tools.map(([tool, label, key, icon], place) =>
    editorAction({
      id: `tool-${tool}`,
      label,
      icon,
      keys: [key],
      menu: ['Network', place],
      active: (editor) => editor.tool === tool,
      perform: (editor) => ([editor.tool, editor.path] = [tool, null]),
    }),
  ),
  ...arrangements.map(([id, label, icon, least, arrange], place) =>
    editorAction({
      id,
      label,
      icon,
      menu: ['Network', 40 + place],
      enabled: ({ chosen }) => chosen.nodes.length >= least,
      perform: (editor) =>
        editor.edit(
          label.toLowerCase(),
          arrange(
            editor.scenario,
            editor.chosen.nodes.map(({ id }) => id),
          ),
        ),
    }),
  ),
  editorAction({
    id: 'layout',
    label: 'Automatic layout',
    icon: WandSparkles,
    menu: ['Network', 43],
    enabled: ({ scenario }) => scenario.nodes.length > 1,
    perform: layOut,
  }),
  editorAction({
    id: 'zoom-fit',
    label: 'Zoom to fit',
    icon: Maximize,
    keys: ['F'],
    menu: ['View', 20],
    perform: ({ camera }) => camera.fit(),
  }),
  editorAction({
    id: 'snapping',
    label: 'Snap to other nodes',
    icon: Magnet,
    menu: ['View', 21],
    active: ({ snapping }) => snapping,
    perform: (editor) => (editor.snapping = !editor.snapping),
  }),
];
