(* Describes one datum for each list of code points: see descriptions.js. Every atom is a symbol,
   but with the argument `values` it is first tried as a boolean and as a number. *)

let has_values = Array.mem "values" Sys.argv

let rec codes text index =
  if index = String.length text then []
  else
    let byte offset = Char.code text.[index + offset] in
    let size = if byte 0 < 0x80 then 1 else if byte 0 < 0xe0 then 2 else if byte 0 < 0xf0 then 3 else 4 in
    let first = if size = 1 then byte 0 else byte 0 land (0xff lsr (size + 1)) in
    let rest = List.init (size - 1) (fun offset -> byte (offset + 1) land 0x3f) in
    let code = List.fold_left (fun high low -> (high lsl 6) lor low) first rest in
    string_of_int code :: codes text (index + size)

let is_integer text = Seq.fold_left (fun all c -> all && String.contains "-0123456789" c) true (String.to_seq text)

let rec describe = function
  | Sexplib0.Sexp.List parts -> "(" ^ String.concat " " ("list" :: List.map describe parts) ^ ")"
  | Atom (("true" | "false") as text) when has_values -> text
  | Atom text -> (
      match float_of_string_opt text with
      | Some _ when has_values && is_integer text -> "integer:" ^ text
      | Some value when has_values -> Printf.sprintf "float:%.17g" value
      | _ -> "symbol:" ^ String.concat "." (codes text 0))

let text_of line =
  let text = Buffer.create 16 in
  let add code = if code <> "" then Buffer.add_utf_8_uchar text (Uchar.of_int (int_of_string code)) in
  List.iter add (String.split_on_char ' ' (String.sub line 1 (String.length line - 2)));
  Buffer.contents text

let () =
  try
    while true do
      match Parsexp.Single.parse_string (text_of (read_line ())) with
      | Ok datum -> print_endline (describe datum)
      | Error _ -> print_endline "error"
    done
  with End_of_file -> ()
