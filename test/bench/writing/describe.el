;; Describes one datum for each list of code points: see descriptions.js. -*- lexical-binding: t -*-
(defun describe-codes (kind text)
  (concat kind (mapconcat #'number-to-string text ".")))

(defun describe-group (kind parts)
  (format "(%s)" (mapconcat #'identity (cons kind (mapcar #'describe-datum parts)) " ")))

(defun describe-datum (x)
  (cond ((symbolp x)
         (if (eq x (intern (symbol-name x))) (describe-codes "symbol:" (symbol-name x)) "other"))
        ((stringp x) (describe-codes "string:" (string-to-multibyte x)))
        ((integerp x) (format "integer:%d" x))
        ((floatp x) (format "float:%S" x))
        ((proper-list-p x) (describe-group "list" x))
        ((consp x) (describe-group "pair" (list (car x) (cdr x))))
        ((vectorp x) (describe-group "vector" x))
        (t "other")))

(defun describe-only (text)
  (let ((result (read-from-string text)))
    (if (= (cdr result) (length text)) (describe-datum (car result)) "error")))

(let (line)
  (while (setq line (ignore-errors (read-from-minibuffer "")))
    (princ (or (ignore-errors (describe-only (concat (read line)))) "error"))
    (terpri)))
