import type { ApiEvent, ApiName, Reply } from '.';
import type { FileDialog } from './dialogs';

export interface MenuEntry {
  id: string;
  label: string;
  enabled: boolean;
  /** As in `Mod+Shift+Z`, where Mod is Command on a Mac and Control elsewhere. The window handles the keys itself. */
  keys?: string;
}

export interface MenuModel {
  label: string;
  /** Separators go between the groups. */
  groups: MenuEntry[][];
}

/** What only a desktop shell can do. */
export interface NativeShell {
  /** The chosen paths; none if the user cancels. */
  chooseFiles(dialog: FileDialog): Promise<string[]>;
  setMenus(menus: MenuModel[]): void;
  /** The path of a dropped file, or an empty string. */
  pathOf(file: File): string;
}

/** The window's one way to the core: Electron's preload gives it as `window.headroom`, and a browser builds it on HTTP. */
export interface Bridge {
  call(name: ApiName, request: unknown): Promise<Reply>;
  onEvent(listener: (event: ApiEvent) => void): void;
  native?: NativeShell;
}
