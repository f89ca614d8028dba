// What a code scanning service shows beside a finding, to a reviewer who may not have the manual.
import type { Code } from "../checks/codes";

export const RULE_HELP: Record<Code, { readonly description: string; readonly cure: string }> = {
  syntax: {
    description: "A declaration or a directive cannot be read, so the sizes and offsets that depend on it are unknown.",
    cure: "Look for a missing comma, bracket or quote, a misspelt keyword, or a field outside any record.",
  },
  "unclosed-block": {
    description:
      "A group, global section, enum, class, namespace, conditional or PL/B record is opened and never ended.",
    cure: "Add the end that the message names, such as ENDGROUP, ENDGLOBAL or .ENDC, after the block's last member.",
  },
  "stray-end": {
    description: "An end keyword, .ELSE or .ENDC belongs to no open block, or a conditional has a second .ELSE.",
    cure: "Remove it, or restore the line that opened its block.",
  },
  "missing-endstructure": {
    description:
      "A structure that is global, since it stands outside any namespace, class and routine or before the first record of a main routine without MAIN, has no ENDSTRUCTURE.",
    cure: "Add ENDSTRUCTURE after its last member.",
  },
  "empty-declaration": {
    description:
      "A record, structure or group ends before it has any member, as when its fields were deleted or its header was written twice.",
    cure: "Give it a field, or remove it.",
  },
  "duplicate-name": {
    description:
      "Two members of one record, group, structure or enum, or two declarations of one scope, have the same name. Letter case does not count.",
    cure: "Rename one of the two; the related location is the first. Deleting a field instead moves the bytes after it.",
  },
  "redefined-macro": {
    description:
      "A .DEFINE gives a macro another text while the first is in force. The later text counts from there on, also in sizes.",
    cure: "Give one of the macros another name, or put .UNDEFINE before the second if the change is meant.",
  },
  "widened-access": {
    description:
      "A field of a class has a wider access level than its record or group, which is PRIVATE unless it says otherwise.",
    cure: "Narrow the member's access level, or widen that of the record or group.",
  },
  "misplaced-modifier": {
    description:
      "A modifier does not suit its declaration, such as an access level outside a class, STACK on a class's record or STATIC in a global section.",
    cure: "Remove the modifier, or move the declaration to where it is allowed.",
  },
  "conflicting-modifiers": {
    description:
      "A declaration has CONST with READONLY, two of LOCAL, STACK and STATIC, two access levels other than PROTECTED INTERNAL, or one modifier twice.",
    cure: "Keep the one that is meant, and remove the other.",
  },
  "misplaced-declaration": {
    description:
      "A global section stands in a class, a record directly in a namespace, a COMMON, LITERAL or STRUCTURE in a global section, or DATA too late in its block.",
    cure: "Move the declaration, or add the end of the block before it if that is missing.",
  },
  "invalid-type": {
    description:
      "A group has a type other than a, d or i, or a member of a record has the type n, which is for parameters.",
    cure: "Change the type to a, d or i.",
  },
  "unknown-type": {
    description:
      "A type is not declared, and looks like a slip for a sized type such as a30, a built-in type, or a structure, enum or macro in sight.",
    cure: "Correct the spelling, or include the file that declares the type.",
  },
  "unknown-name": {
    description:
      "A name in a size, a dimension, an initial value, a schema or procedure code does not lead to one declaration.",
    cure: "Correct the spelling, declare the name, or include the file that does. If the build defines it, add it to `defines` in dbl-layout.json.",
  },
  "invalid-reference": {
    description:
      "Procedure code gives the wrong number of subscripts, has a subscript or range that its field cannot hold, or writes to a literal or to CONST data.",
    cure: "Give one subscript for each dimension, keep ranges within the field, and copy constant data to a variable before changing it.",
  },
  "invalid-size": {
    description:
      "A size or a dimension is one that the type or the target does not allow, such as an integer of 3 bytes, more decimal places than digits, or an array without elements.",
    cure: "Give a size within the limit that the message names. If the record is stored, `dbl-layout diff` says whether the change misreads its data.",
  },
  "group-overflow": {
    description:
      "The members of a group take more bytes than the group is declared with. In an array, the stated size is that of one element.",
    cure: "Enlarge the group, or leave its size out so that it follows from its members.",
  },
  "overlay-without-base": {
    description: "A ,X record has no record or common before it to lie over, or a ,X group no field or group.",
    cure: "Move the overlay to just after what it redefines, or remove the ,X.",
  },
  "overlay-too-large": {
    description:
      "A ,X record is longer than the record that it lies over, or a ,X group or a positioned field runs past the end of its record.",
    cure: "Shorten the overlay, or pad the record with a filler. Padding changes the length of stored records.",
  },
  "invalid-position": {
    description:
      "The position after @ names nothing that is declared before it, or lands before the start of the record.",
    cure: "Name an earlier field, or give a position that counts from 1.",
  },
  "initial-value-not-allowed": {
    description:
      "A field of a ,X record has an initial value, or on a traditional target a field of a STACK record. A literal without a value is reported too.",
    cure: "Put the value on the field that is overlaid, or assign it in procedure code. Give a literal its value.",
  },
  "initial-value-too-long": {
    description:
      "An initial value has more characters or digits than its field holds, or is out of an integer's range.",
    cure: "Shorten the value, or enlarge the field, which moves the fields after it.",
  },
  "too-many-initial-values": {
    description: "The list of initial values of a field is longer than the number of its elements.",
    cure: "Remove the extra values, or raise the dimension.",
  },
  "initial-value-ignored": {
    description: "A value stands in a declaration of a global section without INIT, where it has no effect.",
    cure: "Move the value to the declaration that has INIT, or remove it.",
  },
  "handle-not-allowed": {
    description:
      "A global section or a parameter group holds a string, an object or a dynamic array, directly or inside a structure.",
    cure: "Use a field of fixed size such as a30, or keep the handle in a record or parameter of its own.",
  },
  "duplicate-global": {
    description:
      "One routine declares a global section twice, or a section has the name of a global common or of one of its fields.",
    cure: "Remove the second declaration, or rename the section in every routine that declares it.",
  },
  "multiple-init": {
    description:
      "Several declarations of a global section in one program have INIT, which otherwise shows only at link time.",
    cure: "Keep INIT on the declaration whose values should count, and remove it from the others.",
  },
  "missing-init": {
    description:
      "No declaration of a global section in the whole program has INIT, which otherwise shows only at link time.",
    cure: "Add ,INIT to one declaration. If another file has it, add that file to the project or to `programs` in dbl-layout.json.",
  },
  "global-mismatch": {
    description:
      "On .NET, a record of a global section matches no record of the INIT declaration in its name and in the names, types and sizes of its members.",
    cure: "Make the two agree, or add this record to the INIT declaration as a ,X overlay.",
  },
  "common-mismatch": {
    description:
      "On .NET, a field of an external common has another type than in the global common, or no global common of the program has it.",
    cure: "Give the field the same name and type in both.",
  },
  "cls-restriction": {
    description:
      "A CLS structure has a group, an overlay or an a, d or i field, or is the element of a real array or the operand of ^M.",
    cure: "Use .NET types such as int and string in it, or remove CLS to make it a Synergy structure.",
  },
  "byref-restriction": {
    description:
      "A structure is BYREF without CLS, or a BYREF structure is boxed, a generic argument, the element of a dynamic array, or a field of anything but another.",
    cure: "Add CLS, make the structure that holds it BYREF too, or remove BYREF.",
  },
  "structure-misuse": {
    description:
      "Procedure code uses a structure as if it were data, ^M maps one that holds an object handle, or a routine's own structure is boxed or put in a dynamic array.",
    cure: "Declare a field of the structure's type, or map it on memory with ^M. To box it, declare it outside the routine.",
  },
  "circular-structure": {
    description:
      "A structure has a field of its own type, directly or through other structures, so it has no finite size.",
    cure: "Remove the field that closes the circle, or make it a handle with @.",
  },
  "unsupported-on-target": {
    description:
      "Traditional Synergy has no INTERNAL and no BYREF, READONLY or generic structures. On .NET, a class's structure cannot be PROTECTED or PRIVATE.",
    cure: "Remove the modifier. If the code is built for another target, set `target` in dbl-layout.json.",
  },
  "record-size-mismatch": {
    description:
      "The record size in an XDL, FDL or ISAM file is not the size of the record that is stored in it or, where records are variable, is smaller.",
    cure: "Write the record's size in the definition, and convert an existing ISAM file. If the file holds another record, name that under `files` in dbl-layout.json.",
  },
  "key-mismatch": {
    description:
      "A key of the Repository is missing from an XDL, FDL or ISAM file, or has other bytes, another number or other options there, or a key lies outside the record.",
    cure: "Make the definition and the Repository agree. An existing ISAM file keeps its old keys until it is rebuilt.",
  },
  "unresolved-include": {
    description:
      "An include file or a Repository structure was not found, so the figures that depend on it are unknown and the rules that need them are silent.",
    cure: "Correct its name, or give its place under `logicals`, `includePaths` or `schemas` in dbl-layout.json. `quietLogicals` stops the reports for a logical that the build server lacks.",
  },
  "unread-project": {
    description:
      "A project, or a part of it, could not be worked out, so the figures that its macros could change are unconfirmed.",
    cure: "Check out the file that the project imports, or state `defines` and `target` in dbl-layout.json.",
  },
  "limit-exceeded": {
    description:
      "The source is past the limit that the message names, such as the depth of includes. No other rule is applied to the file.",
    cure: "Look for an include or a macro that leads back to itself. Leave a generated file out with `exclude` in dbl-layout.json.",
  },
  "unknown-record": {
    description:
      "In PL/B, the operand of %RECORDLABELS, RECORD LIKE or LIKEPTR is undeclared, declared later, or no record.",
    cure: "Correct the name, or move the record's declaration before this line.",
  },
  "invalid-mode": {
    description: "In PL/B, the second operand of %RECORDLABELS is neither of its two modes.",
    cure: "Write 0 to put the record's name before each label, or 1 to leave it out.",
  },
  "missing-label": {
    description: "In PL/B, %RECORDLABELS makes a text, which cannot be used without a label to name it.",
    cure: "Write a label in the first column of the line.",
  },
};
