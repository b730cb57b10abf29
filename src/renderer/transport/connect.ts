import type { ApiEvent, Reply } from '../../api';
import type { Bridge, CallMessage, CoreMessage, Wire } from '../../api/bridge';

export interface FallibleWire extends Wire {
  onClose?(listener: (message: string) => void): void;
}

/** Pairs calls with their replies over any wire. */
export function connect(wire: FallibleWire): Bridge {
  const waiting = new Map<number, (reply: Reply) => void>();
  const eventListeners: ((event: ApiEvent) => void)[] = [];
  const lost = Promise.withResolvers<string>();
  let refusal: Reply | undefined;
  let lastId = 0;

  wire.listen((text) => {
    const message: CoreMessage = JSON.parse(text);
    if ('event' in message) return eventListeners.forEach((listener) => listener(message.event));
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  wire.onClose?.((message) => {
    refusal = { fault: { kind: 'input', message } };
    lost.resolve(message);
    for (const answer of waiting.values()) answer(refusal);
    waiting.clear();
  });

  return {
    call: (name, request) =>
      new Promise((answer) => {
        if (refusal) return answer(refusal);
        const id = ++lastId;
        wire.send(JSON.stringify({ id, name, request } satisfies CallMessage));
        waiting.set(id, answer);
      }),
    onEvent: (listener) => void eventListeners.push(listener),
    onLost: (listener) => void lost.promise.then(listener),
  };
}
