import { type ExtensionContext, type QuickPickItem, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Cursor } from "../server/protocol/layout";
import type { ByteRequest, FieldsAtByte } from "../server/protocol/navigation";
import { offsetFrom } from "./byte-input";
import { registerCursorCommand } from "./cursor";

type Choice = QuickPickItem & { readonly location?: FieldsAtByte["fields"][number]["location"] };

const HELP = "A position from 1, such as 65, or an offset from 0, such as +64 or 0x40";

function choicesOf({ fields, problem }: FieldsAtByte): Choice[] {
  if (problem) return [{ label: problem.replaceAll("`", ""), alwaysShow: true }];
  // A name may end in `$`, and `$(…)` would be drawn as an icon.
  return fields.map(({ path, detail, location }) => ({
    label: path.replaceAll("$(", "\\$("),
    description: detail,
    location,
    alwaysShow: true,
  }));
}

/** The fields that hold the byte are listed as its number is typed. */
export function registerGoToByte(context: ExtensionContext, client: LanguageClient): void {
  async function goToByte({ uri, position }: Cursor): Promise<void> {
    const ask = (offset: number): Promise<FieldsAtByte | null> =>
      client.sendRequest("dblLayout/fieldsAtByte", { textDocument: { uri }, position, offset } satisfies ByteRequest);
    const subject = await ask(0);
    if (!subject) throw new Error("This file has no record, structure or parameter group.");

    const picker = window.createQuickPick<Choice>();
    picker.title = `Go to Byte in ${subject.record}`;
    picker.placeholder = HELP;
    let listing: Promise<readonly Choice[]> | undefined;
    const list = async (typed: string): Promise<readonly Choice[]> => {
      const offset = offsetFrom(typed);
      const answer = offset === undefined ? null : await ask(offset).catch(() => null);
      const choices = answer ? choicesOf(answer) : [{ label: HELP, alwaysShow: true }];
      if (picker.value === typed) {
        picker.items = choices;
        listing = undefined;
      }
      return choices;
    };
    picker.onDidChangeValue((typed) => {
      picker.items = [];
      listing = list(typed);
    });
    picker.onDidAccept(async () => {
      // Enter may come before the list does. It then takes the only field, and leaves several to choose from.
      const choices =
        picker.selectedItems.length > 0 && !listing ? picker.selectedItems : await (listing ?? picker.items);
      const location = choices.length === 1 ? choices[0]?.location : undefined;
      if (!location) return;
      picker.hide();
      const { uri: file, range } = client.protocol2CodeConverter.asLocation(location);
      await window.showTextDocument(file, { selection: range });
    });
    picker.onDidHide(() => picker.dispose());
    picker.show();
  }

  context.subscriptions.push(registerCursorCommand("dblLayout.goToByte", client, goToByte));
}
