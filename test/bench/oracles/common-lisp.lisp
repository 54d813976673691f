;; See ../lisp-oracle.js. The macros that would run code, drop a form or rewrite one are made to
;; leave it as a list, so that all of a file is compared, and missing packages are made.
(defvar *table* (copy-readtable nil))

(defun wrapper (head count)
  (lambda (in &rest ignored)
    (declare (ignore ignored))
    (cons head (loop repeat count collect (read in t nil t)))))

(loop for (character count) in '((#\+ 2) (#\- 2) (#\. 1))
      do (set-dispatch-macro-character #\# character (wrapper character count) *table*))
(set-macro-character #\` (wrapper #\` 1) nil *table*)
(set-macro-character #\, (lambda (in character)
                           (when (find (peek-char nil in) "@.") (setf character (read-char in)))
                           (list character (read in t nil t)))
                     nil *table*)
(set-dispatch-macro-character #\# #\= (lambda (in character label)
                                        (declare (ignore character))
                                        (list label (read in t nil t)))
                              *table*)
(set-dispatch-macro-character #\# #\# (lambda (in character label)
                                        (declare (ignore in character))
                                        label)
                              *table*)

;; Some files are valid only if the forms that their features switch off are skipped.
(defvar *skipping-table* (copy-readtable *table*))
(dolist (character '(#\+ #\-))
  (set-dispatch-macro-character #\# character (get-dispatch-macro-character #\# character nil)
                                *skipping-table*))

(defun read-all (path table)
  (loop
    (block again
      (handler-bind ((package-error
                       (lambda (condition)
                         (let ((package (package-error-package condition)))
                           (cond ((find-package package) (continue condition))
                                 (t (make-package package :use nil) (return-from again)))))))
        (with-open-file (in path :external-format :utf-8)
          (let ((*readtable* table))
            (return (sb-ext:without-package-locks
                      (loop for form = (read in nil in) until (eq form in) collect form)))))))))

(defun outline (form out)
  (typecase form
    (string (format out "\"~d" (reduce (lambda (sum each) (mod (+ (* 31 sum) (char-code each)) 1000003))
                                       form :initial-value 0)))
    (simple-vector (write-string "#(" out)
                   (loop for each across form do (outline each out) (write-char #\Space out))
                   (write-char #\) out))
    (cons (write-char #\( out)
          (loop while (consp form) do (outline (pop form) out) (write-char #\Space out))
          (when form (write-string ". " out) (outline form out) (write-char #\Space out))
          (write-char #\) out))
    (t (write-char #\_ out))))

(defun save (path type writer)
  (with-open-file (out (format nil "~a.~a" path type) :direction :output
                       :external-format '(:utf-8 :replacement #\?))
    (let ((*print-pretty* nil))
      (funcall writer out))))

;; With this, only the verdict counts, so backquotes and labels are checked as they really are.
(defvar *is-strict* (equal (second sb-ext:*posix-argv*) "--strict"))
(when *is-strict*
  (dolist (character '(#\` #\,))
    (set-macro-character character (get-macro-character character nil) nil *table*))
  (dolist (character '(#\= #\#))
    (set-dispatch-macro-character #\# character (get-dispatch-macro-character #\# character nil)
                                  *table*)))

(dolist (path (nthcdr (if *is-strict* 2 1) sb-ext:*posix-argv*))
  (handler-case
      (let ((forms (if *is-strict*
                       (length (read-all path *table*))
                       (handler-case (read-all path *table*)
                         (reader-error () (read-all path *skipping-table*))))))
        (save path "forms" (lambda (out) (outline forms out)))
        (save path "meaning" (lambda (out) (prin1 forms out))))
    (error (condition) (save path "error" (lambda (out) (princ condition out))))))
