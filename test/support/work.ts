/** How far an action raises each of a workspace's counts of work. */
export function workOf(workspace, action) {
  const before = { ...workspace.workDone };
  action();
  return Object.fromEntries(Object.entries(workspace.workDone).map(([name, count]) => [name, count - before[name]]));
}
