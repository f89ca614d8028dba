import { expect, test } from "vitest";
import {
  byNearness,
  extensionOf,
  folderOf,
  foldersUpFrom,
  isInside,
  normalizePath,
  relativePath,
  resolvePath,
} from "../../../server/workspace/files/paths";

test.each([
  ["c:\\Src\\.\\inc\\..\\a.dbl", "C:/Src/a.dbl"],
  ["/c:/src/", "C:/src"],
  ["c:", "C:/"],
  ["C:\\..\\a", "C:/a"],
  ["\\\\?\\c:\\src", "C:/src"],
  ["\\\\host\\share\\src\\..\\..", "//host/share"],
  ["\\\\?\\UNC\\host\\share\\a", "//host/share/a"],
  ["/a//b/", "/a/b"],
  ["/", "/"],
])("%s is spelled %s", (path, spelled) => expect(normalizePath(path)).toBe(spelled));

test.each([
  ["C:/src", "..\\inc\\a.def", "C:/inc/a.def"],
  ["C:/src", "\\inc", "C:/inc"],
  ["C:/src", "d:\\inc", "D:/inc"],
  ["//host/share/src", "\\inc", "//host/share/inc"],
  ["/src", "/inc", "/inc"],
  ["/", "a", "/a"],
])("from %s, %s is %s", (folder, path, resolved) => expect(resolvePath(folder, path)).toBe(resolved));

test.each([
  ["C:/a/b", "C:/a/b/c/d", "c/d"],
  ["C:/a/b", "C:/a/bc", "../bc"],
  ["C:/a/b", "C:/", "../.."],
  ["/a", "/a", "."],
  ["C:/a", "D:/a", "D:/a"],
  ["//host/one/a", "//host/two/a", "//host/two/a"],
])("from %s, %s is reached by %s", (folder, path, relative) => expect(relativePath(folder, path)).toBe(relative));

test("folders end at the top of the drive or the share", () => {
  expect(foldersUpFrom("C:/a/b")).toEqual(["C:/a/b", "C:/a", "C:/"]);
  expect(foldersUpFrom("//host/share/a")).toEqual(["//host/share/a", "//host/share"]);
  expect(folderOf("/a")).toBe("/");
});

test("a folder does not hold what only starts like it", () => {
  expect([isInside("/a", "/a/b"), isInside("/a", "/ab"), isInside("C:/", "C:/a")]).toEqual([true, false, true]);
});

test("an extension is in lower case and belongs to the last name", () => {
  expect(["/a/B.DBL", "/a.b/c", "/a/.gitignore"].map(extensionOf)).toEqual([".dbl", "", ""]);
});

test("sharing a deeper folder is nearer than lying less deep", () => {
  expect(byNearness("/w/app/main.dbl", ["/w/x", "/w/app/c/d/x", "/w/app/b/x", "/w/app/a/x"])).toEqual([
    ["/w/app/a/x", "/w/app/b/x"],
    ["/w/app/c/d/x"],
    ["/w/x"],
  ]);
});
