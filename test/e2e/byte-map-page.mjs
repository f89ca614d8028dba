// Drives the byte map's panel in real VS Code, and reads what it shows.
import { join } from "node:path";

const tidy = (text) => text.replace(/\s+/g, " ").trim();

export class ByteMapPage {
  constructor(editor) {
    this.editor = editor;
    this.page = editor.webview();
  }

  /** Opens a file beside the panel, and shows the layout at a word in it. */
  async show(path, word) {
    const { editor } = this;
    await editor.command("View: Focus First Editor Group");
    await editor.open(path);
    await editor.goToWord(word);
    // A file that is known by its content has this button once it has been recognised.
    await editor.page.getByRole("button", { name: "Show Layout", exact: true }).click();
    await this.page.locator(".table-row[aria-selected=true]").waitFor();
  }

  block(name) {
    return this.page.locator(".block").filter({ has: this.page.getByText(name, { exact: true }) });
  }

  async row(name) {
    const rows = this.page
      .getByRole("row")
      .filter({ has: this.page.locator(".name").getByText(name, { exact: true }) });
    return tidy(await rows.innerText());
  }

  async heading() {
    return tidy(await this.page.locator("header").innerText());
  }

  async details() {
    return tidy(await this.page.locator(".details").innerText());
  }

  /** For the map and for the table, whether the selected member is scrolled into sight. */
  selectedInSight() {
    return this.page.locator("[aria-selected=true]").evaluateAll((all) =>
      all.map((element) => {
        const [own, frame] = [element, element.closest(".scroller")].map((each) => each.getBoundingClientRect());
        return own.top >= frame.top - 1 && own.bottom <= frame.bottom + 1;
      }),
    );
  }

  problems() {
    return this.page.locator(".problems p").allInnerTexts();
  }

  focus() {
    return this.page.getByRole("listbox").focus();
  }

  async paste(text) {
    await this.page.getByLabel("Record to decode").click();
    await this.editor.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.editor.press("ControlOrMeta+v");
  }

  /** `path` is in the workspace. */
  async pickFile(path) {
    const { editor } = this;
    const dialog = editor.page.locator(".quick-input-widget");
    await this.page.getByRole("button", { name: "Data File…" }).click();
    await dialog.locator(".monaco-list-row", { hasText: ".." }).waitFor();
    await editor.quickInput.fill(join(editor.workspace, path));
    await dialog.locator(".quick-input-progress .active").waitFor({ state: "detached" });
    await dialog.locator(".quick-input-action .monaco-button").first().click();
  }
}
