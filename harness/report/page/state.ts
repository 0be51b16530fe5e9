// All of the page's state is in the fragment of its address, so that a link, a reload and Back keep it.

/** The keys that say which view is open. All others are filters of the table. */
export const NO_VIEW = { view: [], case: [], cell: [] };

export const currentState = () => new URLSearchParams(location.hash.slice(1));

/** The address of `state` with some keys given new values. */
export function addressOf(changes: Record<string, string[]>, state = currentState()) {
  const next = new URLSearchParams(state);
  for (const [key, values] of Object.entries(changes)) {
    next.delete(key);
    for (const value of values) next.append(key, value);
  }
  return `#${next.toString().replaceAll("%2F", "/")}`;
}

/** Shows an address. With `replace`, Back skips the state that it leaves. */
export function go(address: string, replace = false) {
  if (address !== (location.hash || "#")) history[replace ? "replaceState" : "pushState"](null, "", address);
  dispatchEvent(new Event("navigated"));
}
