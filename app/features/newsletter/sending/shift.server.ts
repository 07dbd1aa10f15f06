import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { SECOND } from "~/platform/clock";
import { shareCommits } from "~/platform/db/shared-commit.server";
import { pace } from "~/platform/pace.server";
import { withLease } from "~/platform/work/lease.server";
import { createComposer, type MailServices } from "../mail/composer.server";
import { type Claim, claimTurn, finishSends, hasWork } from "./claim.server";
import { deliver, type Result, type Tools } from "./deliver.server";
import { openNewsletterMailer } from "./mailer.server";
import { readSender } from "./sender.server";
import { noteProgress, noteSetback, type Setback, shareAt } from "./slowdown.server";

/** The most mails that one process has in flight, and so the most that its death can repeat. */
export const CONNECTIONS = 8;
const SHIFT_LENGTH = 30 * SECOND;

/** The worker's job: one shift, under a lease of its own. Every process runs one, and they take turns at claiming. */
export async function sendDue(services: MailServices, stopping: AbortSignal): Promise<number> {
  if (!(await hasWork(services))) return finishSends(services);
  // Providers limit connections too.
  const connections = Math.ceil(CONNECTIONS * shareAt((await readSender(services))?.slowdown ?? 0));
  const compose = await createComposer(services);
  const mailer = openNewsletterMailer(services, connections);
  const lease = `newsletter:${randomUUID()}`;
  try {
    const shift = new Shift(services, {
      compose,
      mailer,
      commit: shareCommits(services),
      connections,
      lease,
      stopping,
    });
    return await withLease(services, { key: lease, patience: 0 }, () => shift.work());
  } finally {
    mailer.close();
  }
}

interface Equipment extends Tools {
  connections: number;
  lease: string;
  stopping: AbortSignal;
}

class Shift {
  readonly #inFlight = new Set<Promise<void>>();
  #handled = 0;
  #accepted = 0;
  #isWithdrawn = false;
  #setback: Setback | null = null;
  #failure: { error: unknown } | null = null;

  constructor(
    private readonly services: MailServices,
    private readonly equipment: Equipment,
  ) {}

  /** Returns how many deliveries it dealt with. Those that it claimed and did not begin are free again with the lease. */
  async work(): Promise<number> {
    try {
      await this.#dispatch();
    } finally {
      await Promise.all(this.#inFlight);
    }
    if (this.#setback) await noteSetback(this.services, this.#setback, this.#accepted);
    else if (this.#accepted > 0) await noteProgress(this.services);
    if (this.#failure) throw this.#failure.error;
    return this.#handled;
  }

  get #isOver(): boolean {
    return this.equipment.stopping.aborted || this.#isWithdrawn || this.#setback !== null || this.#failure !== null;
  }

  async #dispatch(): Promise<void> {
    const endsAt = performance.now() + SHIFT_LENGTH;
    while (!this.#isOver && performance.now() < endsAt) {
      const claims = await claimTurn(this.services, this.equipment.lease);
      if (claims.length === 0) return;
      for (const claim of claims) {
        await this.#waitFor(claim);
        if (this.#isOver) return;
        this.#begin(claim);
      }
    }
  }

  async #waitFor({ at }: Claim): Promise<void> {
    const early = at - this.services.clock.wall();
    if (early >= 1) await pause(early);
    while (this.#inFlight.size >= this.equipment.connections) await Promise.race(this.#inFlight);
    await pace();
  }

  #begin(claim: Claim): void {
    const flight = deliver(this.services, this.equipment, claim)
      .then((result) => this.#note(result))
      .catch((error: unknown) => {
        this.#failure ??= { error };
      })
      .finally(() => this.#inFlight.delete(flight));
    this.#inFlight.add(flight);
  }

  #note(result: Result): void {
    this.#handled += 1;
    if (typeof result === "object") this.#setback ??= result;
    if (result === "withdrawn") this.#isWithdrawn = true;
    if (result === "sent") this.#accepted += 1;
  }
}
