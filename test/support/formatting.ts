/** `edits` are in the order of the text. */
export function applied(text, edits) {
  let [result, copied] = ["", 0];
  for (const { place, text: blanks } of edits) {
    if (place.start < copied) throw new Error("Two edits overlap.");
    result += text.slice(copied, place.start) + blanks;
    copied = place.end;
  }
  return result + text.slice(copied);
}
