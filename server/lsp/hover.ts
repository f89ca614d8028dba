import { hoverAt } from "../features/hover/hover";
import { rangeOf } from "./convert";
import { markup } from "./markup";
import type { Feature } from "./session";

export const hovers: Feature = (session) => {
  session.connection.onHover(
    session.forDocument("hover", (view, { position }) => {
      const hover = hoverAt(view, view.source.indexAt(position), session.client.hoverShowsDiagnostics);
      return hover
        ? { contents: markup(hover.markdown, session.client.hoverFormat), range: rangeOf(view.source, hover.place) }
        : null;
    }),
  );
  return { hoverProvider: true };
};
