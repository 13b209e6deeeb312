import type TS from "typescript";
import type { OriginKind } from "../analysis/origins/origins.js";

/** Text to put in the place of a range of the compiler's file. `anchor` is a node at or around that range. */
export interface Edit {
  readonly anchor: TS.Node;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type MessageData = Readonly<Record<string, string>>;

/** What a rule says of one place. */
export interface Report<MessageId extends string = string> {
  readonly node: TS.Node;
  readonly messageId: MessageId;
  /** Fills the message. `remedy`, where a rule has one, is the sentence that says what to do. */
  readonly data: MessageData;
  /** The newtype that it is about. */
  readonly brand?: TS.Type | undefined;
  /** Where the value came from, for a finding about a value. */
  readonly origin?: OriginKind;
  /** What findings that one decision would mend have in common, such as "Calls of `asId`". */
  readonly cause: string;
  readonly suggest?: readonly {
    readonly messageId: MessageId;
    readonly data: MessageData;
    readonly edits: readonly Edit[];
  }[];
}

export interface Finding extends Report {
  /** The rule's name, without the plugin's. */
  readonly rule: string;
  readonly message: string;
}

/** Fills a message as ESLint does, in one pass, so that braces in the user's own text stay text. */
export const fillMessage = (template: string, data: MessageData): string =>
  template.replace(/\{\{(\w+)\}\}/g, (whole, key: string) => (Object.hasOwn(data, key) ? data[key] : whole));
