import type { Route } from "~/routes";

const MAX_PARAMETERS = 100;

export function hasTooManyParameters(target: string): boolean {
  return target.split("&", MAX_PARAMETERS + 1).length > MAX_PARAMETERS;
}

export function isCachedAt({ cached, uncachedBy }: Route, url: URL): boolean {
  return cached === true && !(uncachedBy && url.searchParams.get(uncachedBy));
}

/** The address as a cached route sees it. Whatever else a link carried, such as `utm_source`, makes no new page. */
export function addressFor(route: Route, url: URL): string {
  if (!url.search || !isCachedAt(route, url)) return url.href;
  const read = [...url.searchParams].filter(([name]) => name === "_data" || route.query?.includes(name));
  return url.origin + url.pathname + (read.length > 0 ? `?${new URLSearchParams(read)}` : "");
}
