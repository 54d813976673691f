;; Describes one datum for each list of code points: see descriptions.js.
(defun codes (kind text)
  (format nil "~a:~{~d~^.~}" kind (map 'list #'char-code text)))

(defun group (kind parts)
  (format nil "(~a~{ ~a~})" kind (map 'list #'description parts)))

(defun description (x)
  (typecase x
    (keyword (codes "keyword" (symbol-name x)))
    (symbol (if (eq x (find-symbol (symbol-name x))) (codes "symbol" (symbol-name x)) "other"))
    (string (codes "string" x))
    (integer (format nil "integer:~d" x))
    ;; A single float counts as the digits that it prints.
    (float (format nil "float:~s" x))
    (cons (if (cdr (last x)) (group "pair" (list (car x) (cdr x))) (group "list" x)))
    (vector (group "vector" x))
    (t "other")))

(defun describe-only (text)
  (with-input-from-string (in text)
    (let* ((*read-eval* nil) (datum (read in)))
      (if (eq (read in nil in) in) (description datum) "error"))))

(loop for line = (read *standard-input* nil :end)
      until (eq line :end)
      do (write-line (or (ignore-errors (describe-only (map 'string #'code-char line))) "error")))
