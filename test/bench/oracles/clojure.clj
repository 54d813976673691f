;; Reads a vector of texts from the standard input, and prints two lines for each: its forms and
;; its meaning, or "error" and a message.
(require '[clojure.string :as string])
(import '[clojure.lang LispReader LispReader$Resolver])

(defn table [field]
  (.get (doto (.getDeclaredField LispReader field) (.setAccessible true)) nil))

(defn read-all [text]
  (binding [*read-eval* false
            *default-data-reader-fn* tagged-literal
            *reader-resolver* (reify LispReader$Resolver
                                (currentNS [_] 'this)
                                (resolveClass [_ _] nil)
                                (resolveAlias [_ alias] alias)
                                (resolveVar [_ _] nil))]
    (let [in (java.io.PushbackReader. (java.io.StringReader. text))]
      (vec (take-while #(not= % ::end)
                       (repeatedly #(read {:eof ::end :read-cond :preserve} in)))))))

(defn hex [text]
  (apply str (map #(format "%02x" %) (.getBytes text "UTF-8"))))

(defn describe [form atom-text with-meta?]
  (let [each #(describe % atom-text with-meta?)
        group #(str %1 (string/join " " %2) ")")]
    (str (when (and with-meta? (meta form)) (str "^" (each (meta form))))
         (cond
           (map? form) (group "{" (sort (map #(string/join " " (map each %)) form)))
           (set? form) (group "#{" (sort (map each form)))
           (vector? form) (group "[" (map each form))
           (seq? form) (group "(" (map each form))
           (reader-conditional? form) (each (:form form))
           (tagged-literal? form) (group "(" [(str "#" (:tag form)) (each (:form form))])
           (string? form) (str "\"" (hex form))
           (instance? java.util.regex.Pattern form) (str "#\"" (hex (str form)))
           :else (atom-text form)))))

(defn outline [form]
  (cond
    (number? form) "0"
    (char? form) "\\"
    (keyword? form) (str ":" (name form))
    :else (string/replace (pr-str form) #"^clojure\.core/" "")))

;; Generated names hold a counter.
(defn exactly [form]
  (string/replace (pr-str form) #"__\d+(?=#|__)" ""))

(defn attempt [text atom-text with-meta?]
  (try (describe (read-all text) atom-text with-meta?)
       (catch Exception error error)))

(let [texts (read (java.io.PushbackReader. (java.io.InputStreamReader. System/in "UTF-8")))
      meanings (mapv #(attempt % exactly true) texts)
      macros (table "macros")]
  ;; For the forms, the two macros that rewrite what follows them are made to leave it as it is.
  (aset macros (int \`) (fn [in & _] (list 'quasiquote (read {:read-cond :preserve} in))))
  (aset (table "dispatchMacros") (int \() (aget macros (int \()))
  (doseq [[text meaning] (map vector texts meanings)]
    (if (string? meaning)
      (println (str (attempt text outline false) "\n" meaning))
      (println (str "error\n" (pr-str (ex-message meaning)))))))
