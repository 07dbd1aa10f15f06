import type { Feature } from "~/core/feature";
import { deliveryJobs } from "~/platform/work/outbox.server";
import { pruneCodes } from "./codes.server";
import { remindOfUsualPrice } from "./reminder.server";
import { recordSales, soldCodeHandler } from "./sales.server";

export const offersFeature: Feature = {
  jobs: () => deliveryJobs([soldCodeHandler]),
  prune: pruneCodes,
  tabs: [{ section: "console", order: 42, to: "/admin/offers", label: () => "Offers" }],
  async onSync(tx, sync) {
    await recordSales(tx, sync);
    await remindOfUsualPrice(tx, sync);
  },
  async onAccountSwitched({ db }) {
    for (const table of ["offer_codes", "offer_sales"] as const) await db.deleteFrom(table).execute();
  },
  memberData: {
    export: async ({ db }, { id }) => ({
      codesUsed: await db
        .selectFrom("offer_sales")
        .select(["code", "sold_at as usedAt"])
        .where("user_id", "=", id)
        .execute(),
    }),
    // The sums stay, and the foreign key forgets the member.
    erase: async () => {},
  },
};
