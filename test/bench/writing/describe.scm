;; Describes one datum for each list of code points: see descriptions.js.
(read-enable 'r7rs-symbols)
(read-enable 'r6rs-hex-escapes)

(define (codes kind text)
  (string-append kind (string-join (map (compose number->string char->integer) (string->list text)) ".")))

(define (group kind parts)
  (string-append "(" (string-join (cons kind (map describe parts)) " ") ")"))

(define (describe x)
  (cond ((symbol? x) (codes "symbol:" (symbol->string x)))
        ((keyword? x) (codes "keyword:" (symbol->string (keyword->symbol x))))
        ((string? x) (codes "string:" x))
        ((boolean? x) (if x "true" "false"))
        ((exact-integer? x) (string-append "integer:" (number->string x)))
        ((and (real? x) (inexact? x)) (string-append "float:" (number->string x)))
        ((list? x) (group "list" x))
        ((pair? x) (group "pair" (list (car x) (cdr x))))
        ((vector? x) (group "vector" (vector->list x)))
        (else "other")))

(define (describe-only port)
  (let* ((datum (read port)) (rest (read port)))
    (if (and (eof-object? rest) (not (eof-object? datum))) (describe datum) "error")))

(do ((line (read) (read))) ((eof-object? line))
  (let ((port (open-input-string (list->string (map integer->char line)))))
    (display (catch #t (lambda () (describe-only port)) (lambda _ "error")))
    (newline)))
