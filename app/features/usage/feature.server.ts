import type { Feature } from "~/core/feature";
import type { Site } from "~/platform/settings/configuration";
import { describeLostUnits, usageDataOf } from "./member-data.server";
import { turnMonths } from "./month-end.server";
import { packWare, USAGE_PAGE } from "./pack";
import { requireSoldMeters, settlePacks, takeBackAllPacks } from "./packs.server";

const isShown = ({ meters }: Site): boolean => meters.length > 0;

export const usageFeature: Feature = {
  ware: packWare,
  jobs: () => ({ "usage-months": turnMonths }),
  onStart: requireSoldMeters,
  tabs: [
    { section: "account", order: 25, to: USAGE_PAGE, label: ({ usage }) => usage.title, isShown },
    { section: "console", order: 44, to: "/admin/usage", label: () => "Usage", isShown },
  ],
  perks: ({ meters }, locale, { allowances }) =>
    meters.flatMap(({ key, name }) => {
      const units = allowances.get(key);
      return units ? locale.messages.usage.perMonth(locale.text(name), units) : [];
    }),
  onSync: settlePacks,
  onAccountSwitched: takeBackAllPacks,
  // Every row that names a member goes with them.
  memberData: { export: usageDataOf, describeLoss: describeLostUnits, erase: async () => {} },
};
