/** A mistake that the user can mend. Its message is one line that names the cause and the cure. */
export class UserError extends Error {
  override readonly name = "UserError";
}
