/** The versions that `--format-version` takes. */
export type FormatVersion = 1 | 2 | 3 | 4 | 5;

/** A message's headers, by name. Any that `show.extra_headers` names are there too. */
export type MessageHeaders = Record<"Subject" | "From" | "Date", string> &
  Partial<Record<string, string>>;

/** What is known of a signature. */
export interface Signature<V extends FormatVersion = 5> {
  /** The verdict. */
  status: "good" | "bad" | "error" | "unknown" | "none";
  /** Of the key, if the signature is good. */
  fingerprint?: string;
  /** In Unix seconds. */
  created?: number;
  /** In Unix seconds. */
  expires?: number;
  /** The signer. */
  userid?: string;
  /** The signer's address. */
  email?: string;
  /** Of the key, if the signature is not good. */
  keyid?: string;
  /** Flags such as `key-missing`. Before version 4, their bits. */
  errors?: V extends 4 | 5 ? Partial<Record<string, boolean>> : number;
}

/** A MIME part. */
export interface Part<V extends FormatVersion = 5> {
  /** Counted depth-first from 1. */
  id: number | string;
  /** Whether it could be decrypted. */
  encstatus?: Record<"status", "good" | "bad">[];
  /** Its signatures. */
  sigstatus?: Signature<V>[];
  /** Such as `text/plain`. */
  "content-type": string;
  /** Such as `attachment`. */
  "content-disposition"?: string;
  /** The name by which other parts refer to it. */
  "content-id"?: string;
  /** The name of an attachment. */
  filename?: string;
  /** Text, the parts of a multipart, or an enclosed message. Absent for other leaves. */
  content?: string | Part<V>[] | (Record<"headers", MessageHeaders> & Record<"body", Part<V>[]>)[];
  /** Of content that is left out. */
  "content-charset"?: string;
  /** Of content that is left out. */
  "content-transfer-encoding"?: string;
  /** Of content that is left out, in bytes while still encoded. */
  "content-length"?: number;
}

/** How a message as a whole is protected. */
export interface MessageCrypto<V extends FormatVersion = 5> {
  /** Present if it is signed. */
  signed?: {
    /** Its signatures. */
    status: Signature<V>[];
    /** Whether the signature was inside the encryption. */
    encrypted?: boolean;
    /** The headers that the signature covers. */
    headers?: string[];
  };
  /** Present if it was decrypted. */
  decrypted?: {
    /** How much of it was. */
    status: "full" | "partial";
    /** The outer value of each protected header. */
    "header-mask"?: Record<string, string | null>;
  };
}

/** A message. */
export interface Message<V extends FormatVersion = 5> {
  /** Without the prefix `id:`. */
  id: string;
  /** Whether the query matched it. */
  match: boolean;
  /** Whether it has an excluded tag. */
  excluded?: boolean;
  /** Its files. Before version 3, only one. */
  filename: V extends 1 | 2 ? string : string[];
  /** In Unix seconds. */
  timestamp: number;
  /** The date, for people. */
  date_relative: string;
  /** Its tags. */
  tags: string[];
  /** Which file was read, from 1. */
  duplicate?: number;
  /** One part. Absent with `--body=false`. */
  body?: Part<V>[];
  /** From version 4. */
  crypto?: MessageCrypto<V>;
  /** Its headers. */
  headers: MessageHeaders;
}

/** A message, or null if it was not matched, and its replies. `--unthreaded` leaves those out. */
export type ThreadNode<V extends FormatVersion = 5> =
  [message: Message<V> | null, replies: ThreadNode<V>[]] | [message: Message<V>];

/** A thread, as `search` sums it up. */
export interface Summary {
  /** Without the prefix `thread:`. */
  thread: string;
  /** In Unix seconds. */
  timestamp: number;
  /** The date, for people. */
  date_relative: string;
  /** How many of its messages matched. */
  matched: number;
  /** How many messages it has. */
  total: number;
  /** Separated by commas, with `|` before those of unmatched messages. */
  authors: string;
  /** Its subject. */
  subject: string;
  /** From version 2: searches for its matched messages and for the rest. */
  query?: [matched: string | null, unmatched: string | null];
  /** Its messages' tags. */
  tags: string[];
}

/** What `reply` prints. */
export interface Reply<V extends FormatVersion = 5> {
  /** The headers for the reply. */
  "reply-headers": Record<"Subject" | "From" | "In-reply-to" | "References", string> &
    Partial<Record<string, string>>;
  /** The message that is replied to. */
  original: Message<V>;
}

/** An entry that `address` prints. */
export interface Address {
  /** It may be empty. */
  name: string;
  /** The address alone. */
  address: string;
  /** Both, as in a header. */
  "name-addr": string;
  /** With `--output=count`. */
  count?: number;
}
