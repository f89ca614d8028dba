/** `order` has 6 bytes, 4 lines of 5 + 7, and 8 more. The emoji takes two UTF-16 units and four bytes. */
export const FILES = {
  "order.dbl": `record order ;one [paid] order_line
    id          ,d6
    group line  ,[4]a
\tcode\t,a5
\tamount\t,d7.2
    endgroup
    placed      ,d8
record stock
    count       ,i3
record extra
.include "bin.def"
    last        ,a1
record windows
.include "WND:gone.def"
proc
    placed = %len("😀") + placed
end
`,
  "bin.def": "    bin         ,a10\n",
};

export const MEMBER_TABLE = [
  "Member  Type  Positions  Size",
  "id      d6          1–6     6",
  "line    [4]a       7–54    48",
  "placed  d8        55–62     8",
];

/** A file of each other language, and what shows once the server has read it. */
export const OTHER_LANGUAGES = [
  ["PART.PLS", "PART     RECORD\nCODE     DIM       12\n         RECORDEND\n", /DIM +12 +1–12/],
  [
    "parts.sch",
    'Structure PART   DBL ISAM\n   Description "Parts"\n\nField CODE   Type ALPHA   Size 12\n',
    /CODE +1–12/,
  ],
];
