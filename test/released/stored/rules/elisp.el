;; In the syntax of Emacs Lisp, and for its files alone.
(rule funcall
  (pattern (funcall #'?f ?args...))
  (severity warning)
  (message "call ?f with ?args")
  (fix (?f ?args...)))
