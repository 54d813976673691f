(* See ../lisp-oracle.js. Here both outputs hold every atom, as the hexadecimal of its bytes. *)

let rec outline out = function
  | Sexplib0.Sexp.Atom text ->
      output_char out '"';
      String.iter (fun byte -> Printf.fprintf out "%02x" (Char.code byte)) text
  | List elements ->
      output_char out '(';
      List.iter (outline out) elements;
      output_char out ')'

let save path ending write =
  let out = open_out_bin (path ^ ending) in
  write out;
  close_out out

let judge path =
  let input = open_in_bin path in
  let text = really_input_string input (in_channel_length input) in
  close_in input;
  match Parsexp.Many.parse_string text with
  | Ok forms ->
      List.iter (fun ending -> save path ending (fun out -> outline out (List forms)))
        [ ".forms"; ".meaning" ]
  | Error error -> save path ".error" (fun out -> output_string out (Parsexp.Parse_error.message error))

let () = List.iter judge (List.tl (Array.to_list Sys.argv))
