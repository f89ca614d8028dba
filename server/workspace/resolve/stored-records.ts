// Which records a data file holds, or the file that an XDL or FDL file describes. Sizes play no part in the choice,
// since a wrong size is a fault to be found.
import type { Declaration, Unknown } from "../../../grammar/model/declarations";
import type { Lookup } from "../../../grammar/model/unit";
import type { FileView, StoredRecords } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { layoutsOf } from "../../layout/tree";
import type { Context } from "../context";
import type { FileSet } from "../file-set";
import { byNearness, folderOf, nameOf } from "../files/paths";
import { matcher } from "../files/patterns";

export class StoredRecordSearch {
  constructor(
    private readonly context: Context,
    private readonly fileSet: FileSet,
    private readonly viewOf: (path: string) => FileView | undefined,
  ) {}

  /** `dataName` is the name that an XDL or FDL file gives its data file. It counts where that of `path` finds nothing. */
  find(path: string, dataName?: string): StoredRecords {
    const configuration = this.context.configurations.forFile(path);
    const folder = folderOf(configuration.path);
    const [, names] = [...configuration.files].find(([pattern]) => matcher(folder, [pattern])(path)) ?? [];
    if (names?.length) {
      const records: LayoutNode[] = [];
      let doubt: string | undefined;
      for (const name of names) {
        const record = this.recordNamed(path, name);
        if (!record.found) return { ...record, isMisconfigured: true };
        records.push(record.found);
        doubt ??= record.doubt;
      }
      return { found: records, rule: `by \`files\` in ${nameOf(configuration.path)}`, doubt };
    }
    const assigned = this.fileSet.model.repository.assignedTo(path, dataName);
    return assigned.found
      ? { ...assigned, found: assigned.found.flatMap((each) => this.layoutOf(each) ?? []) }
      : assigned;
  }

  private layoutOf(structure: Declaration): LayoutNode | undefined {
    return this.viewOf(structure.at.source.path)?.analysis.layouts.of(structure);
  }

  /** A Repository structure, else the nearest record or structure of the source. */
  private recordNamed(path: string, name: string): Lookup<LayoutNode> {
    const { model, index } = this.fileSet;
    const structure = model.repository.find(path, { name, kind: "structure" });
    const node = structure.found && this.layoutOf(structure.found);
    if (structure.found && node) return { ...structure, found: node };

    index.update();
    const word = new RegExp(name.replace(/[^\w]/g, "\\$&"), "i");
    const mentioning = index.sourceFiles().filter((file) => word.test(this.context.sources.readable(file)?.text ?? ""));
    for (const files of byNearness(path, mentioning)) {
      const [found, ...rivals] = files.flatMap((file) => this.declaredIn(file, name));
      if (!found) continue;
      const rival = rivals.find((each) => figuresOf(each) !== figuresOf(found));
      if (!rival) return { found, rule: `in ${this.quote(found)}` };
      const reason = `\`${name}\` in \`files\` could equally be that of ${this.quote(found)} or ${this.quote(rival)}, and they differ.`;
      return { unknown: { reason, cure: "Give the record that is stored a name of its own." } };
    }
    return { unknown: notDeclared(name) };
  }

  private declaredIn(file: string, name: string): LayoutNode[] {
    const view = this.viewOf(file);
    return (view ? layoutsOf(view) : []).filter(
      (node) => node.name?.toLowerCase() === name.toLowerCase() && node.declaration.at.source.path === file,
    );
  }

  private quote({ declaration }: LayoutNode): string {
    return `\`${this.context.folders.display(declaration.at.source.path)}\``;
  }
}

function notDeclared(name: string): Unknown {
  return {
    reason: `\`files\` in dbl-layout.json names \`${name}\`, which is no record or structure of the workspace.`,
    cure: "Correct the name.",
  };
}

function figuresOf({ size, members }: LayoutNode): string {
  return JSON.stringify([size, members.map((member) => [member.name?.toLowerCase(), member.type, member.offset])]);
}
