/**
 * Typed results for notmuch's `--format=sexp`, which is read in the `elisp` dialect.
 * @module immutable-sexpr/notmuch
 */
import { requireInteger } from "../text/arguments.js";
import { codec, type Codec, fromJs, toJs } from "./index.js";
import type * as Notmuch from "./notmuch-types.js";

export type * from "./notmuch-types.js";

/** A codec for the output of each command. */
export interface NotmuchCodecs<V extends Notmuch.FormatVersion = 5> {
  /** `show`: a list of threads. */
  readonly show: Codec<Notmuch.ThreadNode<V>[][]>;
  /** `show --part=N`. */
  readonly part: Codec<Notmuch.Part<V>>;
  /** `show --part=0`. */
  readonly message: Codec<Notmuch.Message<V>>;
  /** `search --output=summary`. */
  readonly searchSummary: Codec<Notmuch.Summary[]>;
  /** `search` with `--output=threads`, `messages`, `files` or `tags`. */
  readonly searchStrings: Codec<string[]>;
  /** `reply`. */
  readonly reply: Codec<Notmuch.Reply<V>>;
  /** `address`. */
  readonly address: Codec<Notmuch.Address[]>;
}

const { boolean, integer, list, nullable, optional, plist, recursive, string, tuple, union } =
  codec;

// notmuch adds keys without a new version, so unknown ones are kept, as plain values.
const lenient = { unknown: codec.map(codec.node, toJs, fromJs) };
const quoted = { quoted: true };
const strings = list(string);

// A header comes twice if `show.extra_headers` names one that is written anyway.
const anyHeaders = { unknown: string, duplicates: "last" } as const;

const headers = plist({ Subject: string, From: string, Date: string }, anyHeaders);

const replyHeaders = plist(
  { Subject: string, From: string, "In-reply-to": string, References: string },
  anyHeaders,
);

const summary = plist(
  {
    thread: string,
    timestamp: integer,
    date_relative: string,
    matched: integer,
    total: integer,
    authors: string,
    subject: string,
    query: optional(tuple(nullable(string), nullable(string))),
    tags: strings,
  },
  lenient,
);

const address = plist(
  { name: string, address: string, "name-addr": string, count: optional(integer) },
  lenient,
);

type AnyVersion = Notmuch.FormatVersion;

function signaturesOf(version: AnyVersion): Codec<Notmuch.Signature<AnyVersion>[]> {
  const errors: Codec<number | Partial<Record<string, boolean>>> =
    version >= 4 ? plist({}, { unknown: boolean }) : integer;
  const fields = {
    status: codec.enum(["good", "bad", "error", "unknown", "none"], quoted),
    fingerprint: optional(string),
    created: optional(integer),
    expires: optional(integer),
    userid: optional(string),
    email: optional(string),
    keyid: optional(string),
    errors: optional(errors),
  };
  return list(plist(fields, lenient));
}

function partOf(version: AnyVersion): Codec<Notmuch.Part<AnyVersion>> {
  return recursive((part) => {
    const enclosed = plist({ headers, body: list(part) }, lenient);
    const fields = {
      id: union(integer, string),
      encstatus: optional(list(plist({ status: codec.enum(["good", "bad"], quoted) }, lenient))),
      sigstatus: optional(signaturesOf(version)),
      "content-type": string,
      "content-disposition": optional(string),
      "content-id": optional(string),
      filename: optional(string),
      // Decided by its shape, since a part that is no multipart can hold parts too.
      content: optional(union(string, list(part), list(enclosed))),
      "content-charset": optional(string),
      "content-transfer-encoding": optional(string),
      "content-length": optional(integer),
    };
    return plist(fields, lenient);
  });
}

function messageOf(version: AnyVersion): Codec<Notmuch.Message<AnyVersion>> {
  const signed = plist(
    { status: signaturesOf(version), encrypted: optional(boolean), headers: optional(strings) },
    lenient,
  );
  const decrypted = plist(
    {
      status: codec.enum(["full", "partial"], quoted),
      "header-mask": optional(plist({}, { unknown: nullable(string) })),
    },
    lenient,
  );
  const filename: Codec<string | string[]> = version >= 3 ? strings : string;
  const fields = {
    id: string,
    match: boolean,
    excluded: optional(boolean),
    filename,
    timestamp: integer,
    date_relative: string,
    tags: strings,
    duplicate: optional(integer),
    body: optional(list(partOf(version))),
    crypto: optional(plist({ signed: optional(signed), decrypted: optional(decrypted) }, lenient)),
    headers,
  };
  return plist(fields, lenient);
}

/**
 * The codecs for a `--format-version`, from 1 to 5. Their values equal those of `--format=json`.
 * @example
 * ```ts
 * import { parseOne } from "immutable-sexpr";
 * import { notmuchCodecs } from "immutable-sexpr/notmuch";
 *
 * const tags = parseOne('("inbox" "unread")', { dialect: "elisp" });
 * console.log(notmuchCodecs(5).searchStrings.decode(tags)); // => [ 'inbox', 'unread' ]
 * ```
 */
export function notmuchCodecs<V extends Notmuch.FormatVersion>(version: V): NotmuchCodecs<V> {
  requireInteger("version", version, 1, 5);
  const message = messageOf(version);
  const threadNode = recursive<Notmuch.ThreadNode<AnyVersion>>((node) =>
    union(tuple(nullable(message), list(node)), tuple(message)),
  );
  const codecs: NotmuchCodecs<AnyVersion> = {
    show: list(list(threadNode)),
    part: partOf(version),
    message,
    searchSummary: list(summary),
    searchStrings: strings,
    reply: plist({ "reply-headers": replyHeaders, original: message }, lenient),
    address: list(address),
  };
  return codecs as NotmuchCodecs<V>;
}
