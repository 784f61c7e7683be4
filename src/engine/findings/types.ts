/** An option by its name in the library, such as `dateOrder`. Each shell has its own name for it. */
export interface Setting {
  kind: 'set';
  setting: string;
  value?: string | number;
}

/** What the user can do about a finding or an error. A split divides every price before `date` by `ratio`. */
export type Remedy =
  Setting | { kind: 'exclude'; date: string } | { kind: 'split'; date: string; ratio: number };

/** A sentence, with the settings that it names left open for a shell to word. */
export type Words = (string | Setting)[];

/** What a message rests on. */
export interface Facts {
  /** `YYYY-MM-DD`, the main one first. */
  dates?: string[];
  figures?: Record<string, number>;
  remedies?: Remedy[];
}

/** A finding or an error, as plain JSON. */
export interface Message extends Facts {
  code: string;
  /** In the library's terms, with dates as `YYYY-MM-DD`. */
  message: string;
  /** The same text, where it names a setting. */
  words?: Words;
}

/** A warning says that today's figures may be wrong. A note leaves them, and the status, alone. */
export type Severity = 'note' | 'warning';

export interface Warning extends Message {
  severity?: Severity;
  /** The user has checked it and found it right, which makes it a note. */
  accepted?: true;
  /** The day on which they did, as `YYYY-MM-DD`. */
  acceptedOn?: string;
}
