// Sends the simulator the requests of a recording, and compares its answers with the recorded ones.
import { startSimulator } from "../index";

/** Fields whose values must be equal, and not only of the same type. */
const STATES = new Set(
  [
    "object status type code decline_code param billing_reason collection_method mode payment_status reason currency",
    "amount amount_due amount_paid amount_remaining amount_refunded amount_received amount_total subtotal total",
    "attempt_count quantity interval behavior brand last4",
  ].flatMap((line) => line.split(" ")),
);

/** A recording is replayed up to its first request to one of these, which has a discount on an invoice item. */
const NOT_SERVED = /^\/v1\/invoiceitems/;

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
const isId = (value) =>
  typeof value === "string" &&
  /^(cus|pm|sub|si|in|pi|ch|prod|price|promo|clock|bpc|cs_test|du|dp)_[A-Za-z0-9]{14,}$/.test(value);

/** Lists the differences, and learns which of our ids stands for each recorded one. */
function compare(theirs, ours, path, ids) {
  if (typeOf(theirs) !== typeOf(ours)) return [`${path}: ${typeOf(theirs)}, here ${typeOf(ours)}`];
  if (isId(theirs)) ids.set(theirs, ours);
  if (Array.isArray(theirs)) {
    if (theirs.length !== ours.length) return [`${path}: ${theirs.length} long, here ${ours.length}`];
    return theirs.flatMap((element, index) => compare(element, ours[index], path, ids));
  }
  if (typeOf(theirs) === "object") {
    const owner = theirs.id && theirs.object ? theirs.object : path;
    const keys = [...new Set([...Object.keys(theirs), ...Object.keys(ours)])];
    return keys.flatMap((key) => compare(theirs[key], ours[key], `${owner}.${key}`, ids));
  }
  const isState = typeof theirs === "boolean" || STATES.has(path.split(".").at(-1));
  return isState && theirs !== ours ? [`${path}: is ${theirs}, here ${ours}`] : [];
}

/** `catalogue` maps the ids of what the recorded account already had to ours. */
export async function replay(url, exchanges, catalogue = []) {
  const ids = new Map(catalogue);
  const ours = (text) =>
    text
      .replace(/(?<=[=/])[\w-]+/g, (id) => ids.get(id) ?? id)
      // The one parameter whose shape has changed since these API versions.
      .replace("billing_cycle_anchor=now", "billing_cycle_anchor[type]=now");
  const differences = [];
  let replayed = 0;
  for (const { method, path, request_body, status, response } of exchanges) {
    if (NOT_SERVED.test(path)) break;
    // Some recordings hold stray requests about objects that an earlier recording session made.
    if (`${path}&${request_body}`.split(/[/?&=]/).some((part) => isId(part) && !ids.has(part))) continue;
    const headers = { authorization: "Bearer sk_test_replay" };
    const answer = await fetch(url + ours(path), { method, headers, body: ours(request_body) || undefined });
    if (answer.status !== status) differences.push(`${method} ${path}: status ${status}, here ${answer.status}`);
    differences.push(...compare(response, await answer.json(), "answer", ids));
    replayed += 1;
  }
  return { differences, replayed };
}

/** For a recording that makes all that it needs, on a simulator whose clock begins when the recording did. */
export async function replayAlone(exchanges, settings = {}) {
  const { created } = exchanges.find(({ response }) => response.created).response;
  const simulator = await startSimulator({ startAt: created * 1000, settings });
  const { differences, replayed } = await replay(simulator.url, exchanges).finally(simulator.close);
  const skipped = replayed < exchanges.length ? [`${exchanges.length - replayed} requests could not be replayed`] : [];
  return [...new Set(differences), ...skipped].sort();
}
