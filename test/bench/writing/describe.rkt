#lang racket/base
;; Describes one datum for each list of code points: see descriptions.js.
(require racket/string)

(define (codes kind text)
  (string-append kind (string-join (for/list ([c text]) (number->string (char->integer c))) ".")))

(define (group kind parts)
  (format "(~a)" (string-join (cons kind parts))))

(define (describe x)
  (cond [(symbol? x) (codes "symbol:" (symbol->string x))]
        [(keyword? x) (codes "keyword:" (keyword->string x))]
        [(string? x) (codes "string:" x)]
        [(boolean? x) (if x "true" "false")]
        [(exact-integer? x) (format "integer:~a" x)]
        [(flonum? x) (format "float:~a" x)]
        [(list? x) (group "list" (map describe x))]
        [(pair? x) (group "pair" (list (describe (car x)) (describe (cdr x))))]
        [(vector? x) (group "vector" (map describe (vector->list x)))]
        [(hash? x) (group "map" (sort (hash-map x describe-entry) string<?))]
        [else "other"]))

(define (describe-entry key value)
  (group "entry" (list (describe key) (describe value))))

(for ([line (in-port read)])
  (define port (open-input-string (list->string (map integer->char line))))
  (displayln
   (with-handlers ([exn:fail? (lambda (_) "error")])
     (define data (for/list ([datum (in-port read port)]) datum))
     (if (= (length data) 1) (describe (car data)) "error"))))
