// Call hierarchy and signature help.
import type { CallHierarchyItem, CancellationToken, Range, SignatureInformation } from "vscode-languageserver";
import type { Place } from "../../grammar/model/source";
import type { Scope } from "../../grammar/model/unit";
import { hierarchyRootsAt, incomingCalls, outgoingCalls, routineAround, titleOf } from "../features/calls/hierarchy";
import { callInProgressAt, type Signature } from "../features/calls/signatures";
import type { FileView } from "../layout/analysis";
import type { Client } from "./client";
import { rangeOf } from "./convert";
import { symbolKindOf } from "./kinds";
import { documentation } from "./markup";
import { searchWorkspace, warnOfCaveats } from "./search";
import type { Feature } from "./session";

/** The protocol has the ranges of calls in the caller's file, so a call in an include stands at the caller's name. */
function rangesOf(calls: readonly Place[], { nameAt }: Scope): Range[] {
  return calls
    .map((call) => (call.source.path === nameAt.source.path ? call : nameAt))
    .map((at) => rangeOf(at.source, at));
}

export const callHierarchy: Feature = (session) => {
  const { connection, workspace } = session;
  const itemOf = (routine: Scope): CallHierarchyItem => {
    const { at, last, nameAt, keyword } = routine;
    const end = Math.max(at.end, last.source === at.source ? last.end : 0);
    return {
      ...titleOf(routine),
      ...session.locationOf({ source: at.source, start: at.start, end }),
      kind: symbolKindOf(keyword, session.client.symbols.kinds),
      selectionRange: rangeOf(at.source, nameAt),
    };
  };
  const search = <Result>(
    { uri, selectionRange }: CallHierarchyItem,
    token: CancellationToken,
    find: (routine: Scope | undefined, view: FileView) => Generator<void, Result>,
  ): Promise<Result> => {
    const steps = (): Generator<void, Result> => {
      const view = session.view(uri);
      return find(routineAround(view, view.source.indexAt(selectionRange.start)), view);
    };
    return searchWorkspace(session, { uri, token, steps });
  };

  connection.languages.callHierarchy.onPrepare(({ textDocument: { uri }, position }) =>
    session.guard("prepareCallHierarchy", async () => {
      await session.indexed;
      const view = session.view(uri);
      const roots = hierarchyRootsAt(view, view.source.indexAt(position));
      return roots.length > 0 ? roots.map(itemOf) : null;
    }),
  );
  connection.languages.callHierarchy.onIncomingCalls(({ item }, token) =>
    session.guard("incomingCalls", async () => {
      const { edges, ...caveats } = await search(item, token, (routine) => incomingCalls(routine, workspace));
      warnOfCaveats(session, "callers", caveats);
      return edges.map(({ routine, calls }) => ({ from: itemOf(routine), fromRanges: rangesOf(calls, routine) }));
    }),
  );
  connection.languages.callHierarchy.onOutgoingCalls(({ item }, token) =>
    session.guard("outgoingCalls", () =>
      search(item, token, function* (caller, view) {
        const edges = yield* outgoingCalls(caller, view);
        return edges.map(({ routine, calls }) => ({
          to: itemOf(routine),
          fromRanges: rangesOf(calls, caller ?? routine),
        }));
      }),
    ),
  );
  return { callHierarchyProvider: true };
};

function informationOf(
  { name, parameters, summary }: Signature,
  activeParameter: number,
  { format, labelOffsets, ownActiveParameter }: Client["signatures"],
): SignatureInformation {
  let start = name.length + "(".length;
  return {
    label: `${name}(${parameters.map(({ label }) => label).join(", ")})`,
    documentation: documentation(summary, format),
    ...(ownActiveParameter && { activeParameter }),
    parameters: parameters.map(({ label, comment }) => {
      const span: [number, number] = [start, start + label.length];
      start += label.length + ", ".length;
      return { label: labelOffsets ? span : label, documentation: documentation(comment, format) };
    }),
  };
}

export const signatureHelp: Feature = (session) => {
  session.connection.onSignatureHelp(
    session.forDocument("signatureHelp", (view, { position, context }) => {
      const call = callInProgressAt(view, view.source.indexAt(position));
      if (!call) return null;
      const signatures = call.overloads.map(({ signature, active }) =>
        informationOf(signature, active, session.client.signatures),
      );
      // The overload that the user has turned to stays, for as long as it has room for the argument.
      const shown = context?.activeSignatureHelp?.signatures[context.activeSignatureHelp.activeSignature ?? 0]?.label;
      const kept = call.overloads.findIndex(
        ({ signature, active }, index) => signatures[index]?.label === shown && active < signature.parameters.length,
      );
      const activeSignature = kept >= 0 ? kept : call.best;
      return { signatures, activeSignature, activeParameter: call.overloads[activeSignature]?.active ?? 0 };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } };
};
