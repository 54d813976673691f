;; Describes one datum for each list of code points: see descriptions.js.
(require '[clojure.string :refer [join]])

(defn codes [kind ^String text]
  (str kind (join "." (.toArray (.codePoints text)))))

(defn group [kind parts]
  (str "(" (join " " (cons kind parts)) ")"))

(defn describe [x]
  (cond (symbol? x) (codes "symbol:" (str x))
        (keyword? x) (codes "keyword:" (subs (str x) 1))
        (string? x) (codes "string:" x)
        (boolean? x) (str x)
        (nil? x) "nil"
        (integer? x) (str "integer:" x)
        (float? x) (str "float:" x)
        (seq? x) (group "list" (map describe x))
        (vector? x) (group "vector" (map describe x))
        (map? x) (group "map" (sort (for [entry x] (group "entry" (map describe entry)))))
        :else "other"))

(defn describe-only [text]
  (binding [*read-eval* false]
    (with-in-str text
      (let [datum (read)]
        (if (= ::end (read *in* false ::end)) (describe datum) "error")))))

(doseq [line (line-seq (java.io.BufferedReader. *in*))]
  (let [text (join (mapcat #(Character/toChars %) (read-string line)))]
    (println (try (describe-only text) (catch Exception _ "error")))))
