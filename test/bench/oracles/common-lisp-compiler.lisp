;; See ../lisp-oracle.js. Compiles the first form of each file, and runs none of them.
(defun save (path type text)
  (with-open-file (out (format nil "~a.~a" path type) :direction :output)
    (write-string text out)))

(defun compiles-p (path)
  (let* ((*read-eval* nil)
         (*error-output* (make-broadcast-stream))
         (form (with-open-file (in path :external-format :utf-8) (read in))))
    (handler-case (sb-ext:without-package-locks (compile nil `(lambda () ,form)) t)
      (sb-c:compiler-error () nil))))

(dolist (path (rest sb-ext:*posix-argv*))
  (cond ((ignore-errors (compiles-p path)) (save path "forms" "") (save path "meaning" ""))
        (t (save path "error" "does not compile"))))
