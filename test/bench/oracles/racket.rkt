#lang racket/base
;; See ../lisp-oracle.js. A `#lang` line is passed over, since to follow it is to run its reader.

(define (read-all in)
  (regexp-try-match #px"^(?:\\s|;[^\n]*\n|#![ /][^\n]*\n|#\\|.*?\\|#)*#(?:lang |!)(?:s-exp +)?\\S+" in)
  (for/list ([form (in-port read in)]) form))

(define (outline form)
  (cond
    [(string? form)
     (write-string "\"")
     (write (for/fold ([sum 0]) ([each (in-string form)])
              (modulo (+ (* 31 sum) (char->integer each)) 1000003)))]
    [(box? form) (outline (list 'box (unbox form)))]
    [(vector? form) (write-string "#(") (outline-rest (vector->list form))]
    [(pair? form) (write-string "(") (outline-rest form)]
    [else (write-string "_")]))

(define (outline-rest form)
  (cond
    [(pair? form) (outline (car form)) (write-string " ") (outline-rest (cdr form))]
    [(null? form) (write-string ")")]
    [else (write-string ". ") (outline form) (write-string " )")]))

(for ([path (current-command-line-arguments)])
  (define (save type writer)
    (with-output-to-file (string-append path "." type) writer))
  (with-handlers ([exn:fail? (λ (error) (save "error" (λ () (display (exn-message error)))))])
    (define forms (call-with-input-file path read-all))
    (save "forms" (λ () (outline forms)))
    (save "meaning" (λ () (write forms)))))
