export const TO_DO = "Big Phil's To Do List:\n - paint it black\n - clean up around the house\n";

export const BOX = String.raw`(box my-box
   (dimensions 4.3 7 14)
   (color red)
   (contents
      42
      "Big Phil's To Do List:\n - paint it black\n - clean up around the house\n"
   )
)`;
