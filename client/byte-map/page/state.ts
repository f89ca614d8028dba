import type { ByteMap } from "../../../server/protocol/layout";
import type { Compared, DataInput, Decoding, ToPage } from "../messages";

export interface State {
  readonly map?: ByteMap | undefined;
  readonly selected?: number | undefined;
  readonly stale?: string | undefined;
  readonly decoding?: Decoding | undefined;
  readonly input?: DataInput;
  readonly pinned?: boolean;
  readonly compared?: Compared;
}

export type Action = ToPage | { readonly type: "select"; readonly member: number };

export function reduce(state: State, action: Action): State {
  switch (action.type) {
    case "select":
      return { ...state, selected: action.member };
    case "compared":
      return { compared: action };
    case "input":
      return { ...state, input: action.input, decoding: undefined };
    case "pinned":
      return { ...state, pinned: action.pinned };
    case "stale":
      return { ...state, stale: action.reason };
    case "decoded":
      return { ...state, decoding: action.decoding };
    case "show": {
      const map = action.map ?? state.map;
      const decoding = action.map ? withoutValues(state.decoding) : state.decoding;
      return { ...state, stale: undefined, map, decoding, selected: action.selected ?? keptSelection(state, map) };
    }
  }
}

/** Values are numbered as the members of the map that they were decoded for. */
function withoutValues(decoding: Decoding | undefined): Decoding | undefined {
  return decoding?.result ? { ...decoding, result: { ...decoding.result, values: [] } } : decoding;
}

/** An edit renumbers the members, so the selection follows the nearest one of its name. */
function keptSelection({ map: before, selected }: State, map: ByteMap | undefined): number | undefined {
  if (selected === undefined || !map) return undefined;
  const path = before?.members[selected]?.path;
  const namesakes = map.members.flatMap((member, index) => (member.path === path ? [index] : []));
  return namesakes.sort((a, b) => Math.abs(a - selected) - Math.abs(b - selected))[0];
}
