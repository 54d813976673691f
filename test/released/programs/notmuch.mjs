import { parseOne } from "immutable-sexpr";
import { notmuchCodecs } from "immutable-sexpr/notmuch";
import { fails, is } from "../check.mjs";

const read = (text) => parseOne(text, { dialect: "elisp" });
const { address, message, part, reply, searchStrings, searchSummary, show } = notmuchCodecs(5);
const mail = (filename) => `(:id "m" :match t :excluded nil :filename ${filename} :timestamp 1
  :date_relative "now" :tags ("inbox") :headers (:Subject "s" :From "f" :Date "d" :To "t"))`;
const current = mail('("a")');

is(message.decode(read(current)), {
  id: "m",
  match: true,
  excluded: false,
  filename: ["a"],
  timestamp: 1,
  date_relative: "now",
  tags: ["inbox"],
  headers: { Subject: "s", From: "f", Date: "d", To: "t" },
});
is(
  message.encode(message.decode(read(current))),
  '(:id "m" :match t :excluded nil :filename ("a") :timestamp 1 :date_relative "now" :tags ("inbox") :headers (:Subject "s" :From "f" :Date "d" :To "t"))',
);
is(
  show.decode(read(`(((nil ((${current} ())))))`)).map(([[top, [[child]]]]) => [top, child.id]),
  [[null, "m"]],
);
is(
  part.decode(
    read(
      '(:id 1 :content-type "multipart/mixed" :content ((:id 2 :content-type "text/plain" :content "hi")))',
    ),
  ),
  {
    id: 1,
    "content-type": "multipart/mixed",
    content: [{ id: 2, "content-type": "text/plain", content: "hi" }],
  },
);
is(searchStrings.decode(read('("a" "b")')), ["a", "b"]);
is(
  searchSummary.decode(
    read(`((:thread "01" :timestamp 1 :date_relative "now" :matched 1 :total 2
  :authors "Bot" :subject "s" :query ("id:m" nil) :tags ()))`),
  ),
  [
    {
      thread: "01",
      timestamp: 1,
      date_relative: "now",
      matched: 1,
      total: 2,
      authors: "Bot",
      subject: "s",
      query: ["id:m", null],
      tags: [],
    },
  ],
);
is(
  address.decode(
    read('((:name "Bot" :address "b@example.org" :name-addr "Bot" :count 2 :later t))'),
  ),
  [{ name: "Bot", address: "b@example.org", "name-addr": "Bot", count: 2, later: true }],
);
const answer = reply.decode(
  read(`(:reply-headers (:Subject "Re" :From "f" :In-reply-to "m" :References "m")
  :original ${current})`),
);
is(
  [answer["reply-headers"], answer.original.id],
  [{ Subject: "Re", From: "f", "In-reply-to": "m", References: "m" }, "m"],
);

is(
  [1, 2].map((version) => notmuchCodecs(version).message.decode(read(mail('"a"'))).filename),
  ["a", "a"],
);
is(
  [3, 4].map((version) => notmuchCodecs(version).message.decode(read(current)).filename),
  [["a"], ["a"]],
);
fails(() => message.decode(read('(:id "m")')), "SexprError mismatch <input>:1:1");
fails(() => notmuchCodecs(0), "RangeError");
