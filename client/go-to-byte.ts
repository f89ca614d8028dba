import { type ExtensionContext, type QuickPickItem, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Cursor } from "../server/protocol/layout";
import type { ByteRequest, FieldsAtByte } from "../server/protocol/navigation";
import { type ByteRange, rangeFrom } from "./byte-input";
import { chooseLayout } from "./choose-layout";
import { registerCursorCommand, withoutIcons } from "./cursor";

type Choice = QuickPickItem & { readonly location?: FieldsAtByte["fields"][number]["location"] };

const HELP = "A position (65), an offset from 0 (+64, 0x40), or a range (20:10, 20,29)";

function choicesOf({ fields, problem, note }: FieldsAtByte): Choice[] {
  const remark = problem ?? note;
  return [
    ...fields.map(({ path, detail, location }) => ({ label: withoutIcons(path), description: detail, location })),
    ...(remark ? [{ label: withoutIcons(remark.replaceAll("`", "")) }] : []),
  ].map((choice) => ({ ...choice, alwaysShow: true }));
}

/** The fields that hold the byte are listed as its number is typed. */
export function registerGoToByte(context: ExtensionContext, client: LanguageClient): void {
  async function goToByte(cursor: Cursor): Promise<void> {
    const chosen = await chooseLayout(client, cursor, "Go to Byte");
    if (!chosen) return;
    const { uri, ...layout } = chosen;
    const ask = (range: ByteRange): Promise<FieldsAtByte | null> =>
      client.sendRequest("dblLayout/fieldsAtByte", {
        textDocument: { uri },
        ...layout,
        ...range,
      } satisfies ByteRequest);
    const subject = await ask({ offset: 0, length: 1 });
    if (!subject) throw new Error("This file has no record, structure or parameter group.");

    const picker = window.createQuickPick<Choice>();
    picker.title = `Go to Byte in ${subject.record}`;
    picker.placeholder = HELP;
    let listing: Promise<readonly Choice[]> | undefined;
    const list = async (typed: string): Promise<readonly Choice[]> => {
      const range = rangeFrom(typed);
      const answer = range && (await ask(range).catch(() => null));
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
