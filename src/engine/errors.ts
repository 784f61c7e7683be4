import type { Facts, Message, Remedy, Words } from './findings/types';
import { messageOf, toMessage, type Text } from './findings/words';

/** An error that is written for the user. It is made from its text, or anew from a whole message. */
export class MessageError extends Error implements Message {
  declare readonly words?: Words;
  declare readonly dates?: string[];
  declare readonly figures?: Record<string, number>;
  declare readonly remedies?: Remedy[];

  constructor(
    readonly code: string,
    text: Text | Message,
    facts?: Facts,
  ) {
    const isText = typeof text === 'string' || Array.isArray(text);
    const { message, ...rest } = isText
      ? toMessage(code, text, facts)
      : messageOf({ ...messageOf(text), ...facts });
    super(message);
    Object.assign(this, rest, { code });
  }
}

/** Input or options that cannot be used. The message names the cause, the place and the remedy. */
export class InputError extends MessageError {
  override name = 'InputError';
}

/** A run that ended without a usable result, although its input was acceptable. */
export class FitError extends MessageError {
  override name = 'FitError';
}
