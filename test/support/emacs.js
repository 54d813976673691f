// Emacs as the judge of indentation, for the tests and the benchmark.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasEmacs = spawnSync("emacs", ["--version"]).status === 0;

// Emacs learns a macro's style when it loads the macro. The libraries are loaded, but of a judged
// file only the declarations are taken, and they are taken back after it. Scheme projects
// tell Emacs about `match`, `lambda*`, `with-…` and the like in their settings, and so does this.
const PROGRAM = `(progn
  (mapc #'require '(cl-lib cl-macs subr-x seq pcase map rx gv inline let-alist generator ert scheme))
  (defun declared (form)
    (pcase form
      (\`(,(or 'defmacro 'defun 'defsubst 'cl-defmacro 'cl-defun) ,(and (pred symbolp) name) . ,rest)
       (when-let ((style (assq 'indent (cdr (assq 'declare rest)))))
         (list (cons name (cadr style)))))
      (\`(,(or 'progn 'eval-and-compile 'eval-when-compile 'if 'when 'unless) . ,rest)
       (mapcan #'declared rest))))
  (defun swap-styles (styles)
    (dolist (entry styles)
      (when (or (integerp (cdr entry)) (memq (cdr entry) '(defun nil)))
        (cl-rotatef (get (car entry) 'lisp-indent-function) (cdr entry)))))
  (dolist (head '(case-lambda case-lambda* match-lambda match-lambda*))
    (put head 'scheme-indent-function 0))
  (dolist (head '(and-let* call-with-input-string catch eval-when guard lambda* let/cc let/ec match
                  match-let match-let* match-letrec syntax-parameterize test-assert test-eq
                  test-equal test-eqv test-error test-group))
    (put head 'scheme-indent-function 1))
  (defun teach-scheme ()
    (while (re-search-forward "(\\\\(with-[^][() \\t\\n]+\\\\)" nil t)
      (let ((head (intern (match-string 1))))
        (unless (get head 'scheme-indent-function) (put head 'scheme-indent-function 1)))))
  (dolist (file command-line-args-left)
    (with-temp-buffer
      (let ((coding-system-for-read 'utf-8-unix) (coding-system-for-write 'utf-8-unix)
            (inhibit-message t) styles)
        (insert-file-contents file)
        (pcase (file-name-extension file)
          ("scheme" (scheme-mode) (teach-scheme))
          ("common-lisp" (lisp-mode))
          (_ (emacs-lisp-mode)
             (ignore-errors (while t (setq styles (nconc (declared (read (current-buffer))) styles))))))
        (setq indent-tabs-mode nil)
        (swap-styles styles)
        (indent-region (point-min) (point-max))
        (swap-styles (reverse styles))
        (write-region nil nil file))))
  (setq command-line-args-left nil))`;

/** The texts of `{ text, dialect }` inputs, as Emacs indents them. */
export function indentWithEmacs(inputs) {
  const folder = mkdtempSync(join(tmpdir(), "sexpr-emacs-"));
  try {
    const files = inputs.map(({ text, dialect }, index) => {
      const file = join(folder, `${index}.${dialect}`);
      writeFileSync(file, text);
      return file;
    });
    execFileSync("emacs", ["-Q", "--batch", "--eval", PROGRAM, ...files], { stdio: "pipe" });
    return files.map((file) => readFileSync(file, "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
