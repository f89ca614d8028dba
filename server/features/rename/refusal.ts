import { lineNumberOf, type Place } from "../../../grammar/model/source";
import { UserError } from "../../workspace/user-error";

export const BY_HAND = "Find its references and rename it by hand.";
export const ANOTHER_NAME = "Choose another name.";

/** `reason` and `cure` are sentences. Editors show the message as plain text. */
export function refusal(name: string, reason: string, cure: string): UserError {
  return new UserError(`'${name}' was not renamed. ${reason} ${cure}`);
}

export function where(place: Place): string {
  return `line ${lineNumberOf(place)} of ${place.source.fileName}`;
}
