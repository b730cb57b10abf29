import type { KeyboardEvent, MenuItemConstructorOptions as Item } from 'electron';
import type { MenuEntry, MenuModel } from '../../api/bridge';

/** The system's editing commands, by the keys that they have everywhere. */
const editingRoles = {
  'Mod+Z': 'undo',
  'Mod+Shift+Z': 'redo',
  'Mod+X': 'cut',
  'Mod+C': 'copy',
  'Mod+V': 'paste',
  'Mod+A': 'selectAll',
} as const;
export type EditingRole = (typeof editingRoles)[keyof typeof editingRoles];

export interface MenuSetting {
  isMac: boolean;
  /** A text field has the focus, in the page or in a dialog of the system. */
  isTyping: boolean;
  /** Whether a click came from the item's keys, which the page has had already and let pass. */
  isPassedKey(event: KeyboardEvent): boolean;
  perform(id: string): void;
  edit(role: EditingRole): void;
}

const ACCELERATOR =
  /^((CommandOrControl|Shift|Alt)\+)*([!-*,-~]|F\d\d?|Plus|Space|Tab|Enter|Escape|Delete|Backspace|Up|Down|Left|Right|Home|End|PageUp|PageDown)$/i;

const roleOf = ({ keys = '' }: MenuEntry): EditingRole | undefined =>
  Object.entries(editingRoles).find(([usual]) => usual.toLowerCase() === keys.toLowerCase())?.[1];

/** A lone ampersand would mark a mnemonic, and vanish. */
const literal = (label: string): string => label.replaceAll('&', '&&');

function acceleratorOf(keys: string, isMac: boolean): string | undefined {
  // macOS registers every accelerator that it shows, and a plain key would then be taken from whoever is typing.
  if (isMac && !keys.includes('Mod+')) return undefined;
  const accelerator = keys.replace('Mod+', 'CommandOrControl+').replace('Arrow', '').replace(/\+$/, 'Plus');
  return ACCELERATOR.test(accelerator) ? accelerator : undefined;
}

function itemOf(entry: MenuEntry, { isMac, isTyping, isPassedKey, perform, edit }: MenuSetting): Item {
  const role = roleOf(entry);
  // Tables and selected text use the system's clipboard commands, and on macOS a disabled item would swallow their keys.
  const isLeftToSystem = !entry.enabled && role !== 'undo' && role !== 'redo' && role !== 'selectAll';
  if (role && (isTyping || isLeftToSystem)) return { role };
  const accelerator = acceleratorOf(entry.keys ?? '', isMac);
  return {
    label: literal(entry.label),
    enabled: entry.enabled,
    accelerator,
    registerAccelerator: false,
    click(_item, _window, event) {
      // Only macOS passes keys on to the menu. What is left of such a key is its usual meaning.
      if (!isMac || !accelerator || !isPassedKey(event)) perform(entry.id);
      else if (role) edit(role);
    },
  };
}

/** The page's menus, with what each system expects around them. */
export function menuTemplate(menus: MenuModel[], setting: MenuSetting): Item[] {
  const offered = menus.flatMap(({ groups }) => groups.flat().map(roleOf));
  const standard: Record<string, Item[]> = {
    File: [{ role: setting.isMac ? 'close' : 'quit' }],
    Edit: Object.values(editingRoles)
      .filter((role) => !offered.includes(role))
      .map((role) => ({ role })),
    View: [{ role: 'togglefullscreen' }],
    Help: setting.isMac ? [] : [{ role: 'about' }],
  };
  const menuOf = (label: string): Item => {
    const groups = menus.find((menu) => menu.label === label)?.groups ?? [];
    const submenu = [...groups.map((group) => group.map((entry) => itemOf(entry, setting))), standard[label] ?? []]
      .filter((group) => group.length > 0)
      .flatMap((group, index): Item[] => (index > 0 ? [{ type: 'separator' }, ...group] : group));
    return { label: literal(label), submenu, ...(label === 'Help' && setting.isMac && { role: 'help' }) };
  };
  const labels = new Set(['File', 'Edit', ...menus.map(({ label }) => label), 'View']);
  labels.delete('Help');
  const own = [...labels].map(menuOf);
  return setting.isMac
    ? [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }, menuOf('Help')]
    : [...own, menuOf('Help')];
}

/** On macOS the app outlives its window. `start` opens one, and has it perform an action. */
export function windowlessTemplate(start: (id: string) => void): Item[] {
  const entries = [
    { id: 'new-project', label: 'New project', enabled: true },
    { id: 'open-project', label: 'Open…', keys: 'Mod+O', enabled: true },
  ];
  const setting = { isMac: true, isTyping: false, isPassedKey: () => false, perform: start, edit: () => {} };
  return menuTemplate([{ label: 'File', groups: [entries] }], setting);
}
