import type { Work } from "./work.js";

const text = `;; Edit this, paste your own code, or drop a file here.

(define (drain! queue)
  (if (ready? queue)
      (begin
        (log "draining" (size queue)) ; not localised
        ;; Consumers may still be waiting.
        (notify queue))))

(define (push! queue item)
  (enqueue! queue item)
  (if (> (size queue) 64) (begin (drain! queue) 'full)))

(define (peek queue)
  (if (empty? queue) #f (front queue)))
`;

/** What the page opens on: a rewrite that moves code, with its comments. */
export const EXAMPLE: Work = {
  text,
  source: { dialect: "scheme" },
  pattern: "(if ?test (begin ?body...))",
  template: "(when ?test ?body...)",
};

/** Where the caret starts in the example. */
export const EXAMPLE_CARET = text.indexOf("(log");
