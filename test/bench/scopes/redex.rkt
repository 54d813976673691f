#lang racket/base
;; Answers each question on a line: whether two terms are equal, or which results are right.
(require racket/match redex/reduction-semantics)

(define-language Core
  (e ::= x (lambda (x ...) e) (let ((x e) ...) e) (let* ((x e) ...) e) (letrec ((x e) ...) e)
     (match e p e) (call e e))
  (p ::= x (pair p p))
  (x ::= variable-not-otherwise-mentioned)
  #:binding-forms
  (lambda (x ...) e #:refers-to (shadow x ...))
  (let ((x e_x) ...) e #:refers-to (shadow x ...))
  (let* ((x e_x) #:...bind (clauses x (shadow clauses x))) e #:refers-to clauses)
  (letrec ((x e_x) ...) #:refers-to (shadow x ...) e #:refers-to (shadow x ...))
  (match e_x p e #:refers-to p)
  (pair p_1 p_2) #:exports (shadow p_1 p_2))

(default-language Core)

(for ([question (in-port read)])
  (writeln
   (match question
     [`(equal ,a ,b) (alpha-equivalent? a b)]
     [`(substitute ,tree ,entries ,results ...)
      (define expected (term (substitute ,tree ,@entries)))
      (for/list ([result results]) (alpha-equivalent? expected result))])))
