;; See ../lisp-oracle.js.
(define (read-all in)
  (let next ((forms '()))
    (let ((form (read in)))
      (if (eof-object? form) (reverse forms) (next (cons form forms))))))

(define (outline form)
  (cond
   ((string? form)
    (display "\"")
    (display (string-fold (lambda (each sum) (modulo (+ (* 31 sum) (char->integer each)) 1000003))
                          0 form)))
   ((vector? form) (display "#(") (outline-rest (vector->list form)))
   ((pair? form) (display "(") (outline-rest form))
   (else (display "_"))))

(define (outline-rest form)
  (cond
   ((pair? form) (outline (car form)) (display " ") (outline-rest (cdr form)))
   ((eq? form '()) (display ")"))
   (else (display ". ") (outline form) (display " )"))))

(for-each
 (lambda (path)
   (define (save type writer)
     (with-output-to-file (string-append path "." type) writer #:encoding "UTF-8"))
   (catch #t
     (lambda ()
       (let ((forms (call-with-input-file path read-all #:encoding "UTF-8")))
         (save "forms" (lambda () (outline forms)))
         (save "meaning" (lambda () (write forms)))))
     (lambda error (save "error" (lambda () (write error))))))
 (cdr (command-line)))
