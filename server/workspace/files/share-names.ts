import { remember } from "../collections";

/** No listing shows the letter case of `//server/share`, so the first spelling that is met stands for all. */
export class ShareNames {
  private readonly spellings = new Map<string, string>();

  /** `top` is the top of a share or a drive. */
  spelling(top: string): string {
    return remember(this.spellings, top.toLowerCase(), () => top);
  }
}
