import type { Bridge, DesktopWire } from '../../shared/api/bridge';
import { connect } from './connect';

/** Electron copies arguments by structured cloning, which refuses Svelte's reactive proxies. */
const plain = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

export function desktopBridge(desktop: DesktopWire): Bridge {
  return {
    ...connect(desktop),
    native: {
      chooseFiles: (dialog) => desktop.chooseFiles(plain(dialog)),
      setMenus: (menus) => desktop.setMenus(plain(menus)),
      pathOf: (file) => desktop.pathOf(file),
    },
  };
}
