import type { Bridge, DesktopWire } from '../../api/bridge';
import { connect } from './connect';
import { desktopBridge } from './desktop-bridge';
import { socketWire } from './socket-wire';

const desktop = (window as { headroom?: DesktopWire }).headroom;

export const bridge: Bridge = desktop ? desktopBridge(desktop) : connect(socketWire(location.href));
