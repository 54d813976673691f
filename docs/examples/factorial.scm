(define (factorial n)
  (cond ((< n 2) 1)
        (else (* n (factorial (- n 1))))))

;; The constant part is folded to 42.
(define (main n)
  (+ (* 2 3 7) (factorial n)))
