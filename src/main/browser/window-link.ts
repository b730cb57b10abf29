import { z } from 'zod';
import type { CallMessage, CoreMessage } from '../../api/bridge';
import { messageOf } from '../../api/reply';
import type { Core } from '../api';

const callSchema = z.object({ id: z.number(), name: z.string(), request: z.unknown().optional() });

function parseCall(text: string): CallMessage | undefined {
  try {
    const { id, name, request = null } = callSchema.parse(JSON.parse(text));
    return { id, name, request };
  } catch {
    return undefined;
  }
}

/** The core's end of the wire to one loaded page, in a browser or in Electron. */
export class WindowLink {
  private isOpen = true;
  private readonly stopListening: () => void;

  constructor(
    private readonly core: Core,
    private readonly sendText: (text: string) => void,
  ) {
    this.stopListening = core.onEvent((event) => this.send({ event }));
  }

  async receive(text: string): Promise<void> {
    const call = parseCall(text);
    if (!call || !this.isOpen) return;
    const reply = await this.core.dispatch(call.name, call.request);
    try {
      this.send({ id: call.id, reply });
    } catch (error) {
      const message = `The answer could not be sent to the window (${messageOf(error)})`;
      this.send({ id: call.id, reply: { fault: { kind: 'internal', message } } });
    }
  }

  send(message: CoreMessage): void {
    if (this.isOpen) this.sendText(JSON.stringify(message));
  }

  /** Also stops the page's jobs, which nobody could watch or cancel any more. The project stays open. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.stopListening();
    this.core.jobs.cancelAll();
  }
}
