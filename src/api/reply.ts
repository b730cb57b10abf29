import { InputError } from '../model/input-error';
import type { Reply } from './index';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export async function replyTo<Answer>(work: () => Answer | Promise<Answer>): Promise<Reply<Answer>> {
  try {
    return { answer: await work() };
  } catch (error) {
    return { fault: { kind: error instanceof InputError ? 'input' : 'internal', message: messageOf(error) } };
  }
}

/** The answer, or the fault thrown again on this side. */
export function answerOf<Answer>(reply: Reply<Answer>): Answer {
  if ('answer' in reply) return reply.answer;
  throw reply.fault.kind === 'input' ? new InputError(reply.fault.message) : new Error(reply.fault.message);
}
