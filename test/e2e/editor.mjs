// Drives VS Code as a person would, and reads what is on the screen. Each step waits for its effect, not for a time.
import { readFileSync } from "node:fs";
import { basename, join, sep } from "node:path";

const RETRY_FOR_MS = 60_000;
const briefly = { timeout: 4000 };

export class Editor {
  /** `page` is Playwright's, for whatever has no method here. `workspace` is the folder that is open. */
  constructor(page, workspace, close) {
    this.page = page;
    this.workspace = workspace;
    this.close = close;
    this.view = page.locator(".editor-group-container.active .editor-instance > .monaco-editor");
    this.quickInput = page.locator(".quick-input-widget input.input");
  }

  /** Opens a file by its path in the workspace. */
  async open(path) {
    this.file = join(this.workspace, path);
    await retry(async () => {
      await this.#enter(this.file);
      await this.#row(basename(path)).click(briefly);
      await this.view.and(this.page.locator(`[data-uri$="/${encodeURIComponent(basename(path))}"]`)).waitFor(briefly);
    });
  }

  /** Runs a command by its title in the palette, such as "DBL Layout: Select Target". */
  async command(title) {
    await retry(async () => {
      await this.#enter(`>${title}`);
      await this.#row(title).click(briefly);
    });
  }

  /** Chooses from the quick pick that is open. */
  async pick(label) {
    await this.page
      .locator(".quick-input-widget input.input:not([aria-label^='Type the name of a command'])")
      .fill(label);
    await this.#row(label).click();
  }

  /** Answers the folder dialog that is open with a path in the workspace. */
  async pickFolder(path) {
    const dialog = this.page.locator(".quick-input-widget");
    await dialog.locator(".monaco-list-row", { hasText: ".." }).waitFor();
    await this.quickInput.fill(join(this.workspace, path, sep));
    await dialog.locator(".quick-input-progress .active").waitFor({ state: "detached" });
    await dialog.locator(".quick-input-action .monaco-button").first().click();
  }

  /** Applies the code action at the cursor whose title matches. */
  async quickFix(title) {
    const actions = this.page.locator(".action-widget .monaco-list-row.action");
    const action = actions.and(this.page.locator(".focused", { hasText: title }));
    await retry(async () => {
      await this.press("Escape", "ControlOrMeta+.");
      await actions.first().waitFor(briefly);
      const count = await actions.count();
      for (let tried = 0; tried < count && !(await action.isVisible()); tried++) await this.press("ArrowDown");
      await action.waitFor(briefly);
    });
    await this.press("Enter");
  }

  /** Lines and columns count from 1, and a tab is one column. */
  async goTo(line, column = 1) {
    await retry(async () => {
      await this.#enter(`:${line}:1`);
      // The words around these differ from one version to the next.
      await this.#row(new RegExp(`go to line ${line} `, "i")).click(briefly);
      await this.page.locator("#status\\.editor\\.selection", { hasText: `Ln ${line},` }).waitFor(briefly);
    });
    // Go to Line counts a tab as one column in older versions, and by its width in newer ones.
    await this.press(...Array(column - 1).fill("ArrowRight"));
  }

  /** Goes into `word` on the first line of the open file, as saved, that holds `context`. */
  async goToWord(word, context = word) {
    const lines = readFileSync(this.file, "utf8").split(/\r\n|\r|\n/);
    const index = lines.findIndex((line) => line.includes(context));
    if (index < 0) throw new Error(`${this.file} does not hold "${context}".`);
    await this.goTo(index + 1, lines[index].indexOf(context) + context.indexOf(word) + 2);
  }

  /** Shows the hover of a word, or at the cursor if none is given, and returns its text. */
  async hover(word, context) {
    if (word) await this.goToWord(word, context);
    const contents = this.view.locator(".monaco-hover:not(.hidden) .monaco-hover-content", { hasText: /\S/ });
    return retry(async () => {
      await this.press("Escape", "ControlOrMeta+k", "ControlOrMeta+i");
      await contents.filter({ hasNotText: "Loading..." }).waitFor(briefly);
      return tidy(await contents.innerText());
    });
  }

  async type(text) {
    await this.page.keyboard.type(text);
  }

  /** Types as a person does, who stops before Enter and Tab for long enough that any list has opened. */
  async typeSlowly(text) {
    for (const key of text) {
      await this.page.waitForTimeout(key === "\n" || key === "\t" ? 250 : 15);
      await this.typeKeys(key);
    }
  }

  /** Unlike `type`, this presses the Tab key for a tab. */
  async typeKeys(text) {
    for (const key of text) await (key === "\t" ? this.press("Tab") : this.type(key));
  }

  /** Saves the open file, and gives what is on disk. */
  async saved() {
    // Indentation that the keys have outrun may arrive after the first try.
    await retry(async () => {
      await this.press("ControlOrMeta+s");
      await this.page.locator(".editor-group-container.active .tab.active:not(.dirty)").waitFor(briefly);
    });
    return readFileSync(this.file, "utf8");
  }

  /** The labels in the list of suggestions, if that is open. */
  async suggestions() {
    return this.page.locator(".suggest-widget.visible .monaco-list-row .label-name").allInnerTexts();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The visible lines of the active editor, inlay hints included, with white space reduced to single spaces. */
  async lines() {
    return (await this.#visibleLines()).map(({ text }) => text);
  }

  /** The visible lines that have a squiggle of this severity: "error", "warning" or "info". */
  async squiggledLines(severity) {
    const squiggles = this.view.locator(`.squiggly-${severity}`);
    const tops = await squiggles.evaluateAll((all) => all.map((squiggle) => squiggle.parentElement.offsetTop));
    return (await this.#visibleLines()).filter(({ top }) => tops.includes(top)).map(({ text }) => text);
  }

  async dimmedLines() {
    return (await this.#visibleLines()).filter(({ dimmed }) => dimmed).map(({ text }) => text);
  }

  /** The visible rows of the Outline view, indented by two spaces for each level. */
  async outline() {
    const rows = this.page.locator(".outline-pane .monaco-list-row");
    if ((await rows.count()) === 0) await this.command("Explorer: Focus on Outline View");
    // Folding the list of files gives the outline the whole side bar.
    const fileList = this.page.locator(".pane:has(.explorer-folders-view) > .pane-header.expanded");
    if (await fileList.isVisible()) await fileList.press("Enter");
    await this.view.locator("textarea, .native-edit-context").first().focus();
    await rows.first().waitFor();
    const read = await rows.evaluateAll((all) =>
      all
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((row) => [
          row.ariaLevel,
          [...row.querySelectorAll(".label-name, .label-description")].map((label) => label.textContent).join(" "),
        ]),
    );
    return read.map(([level, text]) => "  ".repeat(level - 1) + tidy(text));
  }

  async statusBar() {
    return tidy(await this.page.locator(".statusbar").innerText());
  }

  async language() {
    return tidy(await this.page.locator("#status\\.editor\\.mode").innerText());
  }

  async notifications() {
    return this.page.locator(".notification-list-item-message").allInnerTexts();
  }

  /** The page inside the visible webview, as a Playwright frame locator. */
  webview() {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }

  /** Newer versions start with a chat beside the editors, which takes 300 pixels from them. */
  async closeChat() {
    const sideBar = this.page.locator(".part.auxiliarybar");
    if (await sideBar.isVisible()) await this.command("View: Toggle Secondary Side Bar Visibility");
    await sideBar.waitFor({ state: "hidden" });
  }

  /** Changes to another theme, such as "Light Modern". */
  async theme(name) {
    const workbench = this.page.locator(".monaco-workbench");
    const themeClass = /\S+-json\b/.exec(await workbench.getAttribute("class"))[0];
    await this.command("Preferences: Color Theme");
    await this.pick(name);
    await this.page.locator(`.monaco-workbench:not(.${themeClass})`).waitFor();
  }

  async screenshot(path) {
    await this.page.screenshot({ path, animations: "disabled" });
  }

  async #enter(text) {
    if (await this.quickInput.isVisible()) await this.press("Escape");
    await this.press("F1");
    await this.quickInput.fill(text, briefly);
  }

  /** `label` is the whole of a row's label, or a pattern. */
  #row(label) {
    const hasText = label instanceof RegExp ? label : new RegExp(`^\\s*${label.replace(/[^\w ]/g, "\\$&")}\\s*$`);
    return this.page.locator(".quick-input-list .monaco-list-row .label-name", { hasText }).first();
  }

  async #visibleLines() {
    const lines = await this.view.locator(".view-lines > .view-line").evaluateAll((all) =>
      all.map((line) => ({
        top: line.offsetTop,
        text: line.textContent,
        dimmed: [...line.querySelectorAll("span")].some(
          (span) => /\S/.test(span.textContent) && getComputedStyle(span).opacity < 0.6,
        ),
      })),
    );
    return lines.sort((a, b) => a.top - b.top).map((line) => ({ ...line, text: tidy(line.text) }));
  }
}

const tidy = (text) => text.replace(/[\s\u200b]+/g, " ").trim();

/** The workbench drops keys and closes its pickers when something else takes the focus, so a step may need another try. */
async function retry(step) {
  const deadline = Date.now() + RETRY_FOR_MS;
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (error.name !== "TimeoutError" || Date.now() > deadline) throw error;
    }
  }
}
