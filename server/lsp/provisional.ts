// Until the workspace is indexed, an include file lacks its includer, and what other files declare is not found.
import { Analysis, type FileView, type Neighbours } from "../layout/analysis";

export interface Answer<Result> {
  readonly result: Result;
  /** It rests on an index that was not complete. */
  readonly isProvisional: boolean;
}

export async function answerWithBasis<Result>(
  view: FileView,
  answer: (view: FileView) => Result | Promise<Result>,
): Promise<Answer<Result>> {
  const { unit, settings, neighbours, work, suspects } = view.analysis;
  if (neighbours.complete) return { result: await answer(view), isProvisional: false };
  let askedIndex = false;
  const recording: Neighbours = {
    ...neighbours,
    get complete() {
      askedIndex = true;
      return false;
    },
    declaring: (...question) => {
      askedIndex = true;
      return neighbours.declaring(...question);
    },
  };
  // A new analysis, because what the shared one remembers would hide the questions that it came from.
  const result = await answer({ ...view, analysis: new Analysis(unit, settings, recording, work, suspects) });
  // Where nothing was found, the file may yet turn out to be included, by one that declares the name.
  return { result, isProvisional: askedIndex || unit.fragment || !result };
}
