// The verbs that mean something to the reader. Any other is executable code.

function setOf(verbs: string): ReadonlySet<string> {
  return new Set(verbs.split(" "));
}

export const VARIABLE_VERBS = setOf("dim form integer init boolean nchar ninit var");
export const CONSTANT_VERBS = setOf("equ equate const define");
export const BLOCK_VERBS = setOf("record recordend list listend");
export const INCLUDE_VERBS = setOf("include inc");
/** These steer the listing or the compiler, and add nothing to a record. */
export const NEUTRAL_VERBS = setOf("liston listoff %xrefon %xrefoff %encrypton %encryptoff");
export const OLDER_CONDITIONAL_VERBS = setOf("ifeq ifz ifc ifne ifnz ifs iflt ifgt ifle ifng ifge ifnl xif");
export const NESTING_CONDITIONAL_VERBS: ReadonlySet<string> = new Set(
  ["if", "ifdef", "ifndef", "ifz", "ifnz", "elseif", "else", "endif"].flatMap((word) => [`%${word}`, `c${word}`]),
);
/** The other verbs that change the reader's state, or whose faults depend on it. */
export const STATEFUL_VERBS = setOf("%recordlabels like function lfunction functionend macro");

/** These declare files, forms and objects, which have no layout. Their labels name data, and no place in the code. */
export const OBJECT_VERBS = setOf(
  "file ifile afile pfile rfile rifile comfile sndfile xfile dbfile dbstatement filelist varlist plform profile " +
    "aiobject dataset datetime json jsondata plbobject " +
    "float label queue adata xdata animate automation button checkbox checkgrp client clrobject collection color " +
    "combobox container control datalist datatable dialog editdatetime editnumber edittext floatmenu font groupbox " +
    "hscrollbar htmlcontrol icon imagelist labeltext line listview mainwindow menu menuitem movie mregion netcontrol " +
    "netobject object panel pict popupmenu progress radio radiogrp richedittext runtime shape slider splitter " +
    "stattext statusbar submenu tabcontrol timer toolbar toolbutton treeview variant vscrollbar window",
);

/** The everyday verbs, of declarations and of code. */
export const COMMON_VERBS = setOf(
  "add append branch break bump calc call chain clear clock close cmatch cmove compare const continue define delete " +
    "dim display divide else elseif endif endset endswitch equ file for form function functionend goto if ifile " +
    "include init insert integer keyin lenset list listend load loop match move multiply open pack prepare print read " +
    "readks record recordend repeat replace reset return scan stop store subtract switch trap trapclr unpack until " +
    "update varlist while write",
);

export function declaresSomething(verb: string): boolean {
  return VARIABLE_VERBS.has(verb) || BLOCK_VERBS.has(verb) || CONSTANT_VERBS.has(verb) || INCLUDE_VERBS.has(verb);
}
