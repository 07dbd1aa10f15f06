import { stateAt } from "~/core/access/grant";
import { plansOnSale } from "~/core/access/plans";
import { endUncovered } from "~/core/billing/follow-up/uncovered.server";
import type { Ware } from "~/core/billing/purchases/ware";
import type { Feature, MemberData } from "~/core/feature";
import { pageUrl } from "~/platform/settings/urls";
import { deliveryJobs } from "~/platform/work/outbox.server";
import { claimPath, GIFT_KIND, GIFTS_PAGE } from "./gift";
import { remindOfEnds } from "./mail.server";
import {
  closedBuyerHandler,
  dropGifts,
  followClosedBuyer,
  followSync,
  requireGivenPlans,
  tokenFor,
} from "./store.server";

const ware: Ware = {
  kind: GIFT_KIND,
  page: GIFTS_PAGE,
  goToPage: ({ messages }) => messages.gifts.goToPage,
  thank(services, { language, messages: { gifts } }, { id, title }) {
    const link = pageUrl(services, language, claimPath({ token: tokenFor(services.secret, id) }));
    return { subject: gifts.mail.bought.subject(title), paragraphs: [gifts.mail.bought.body, link, gifts.terms] };
  },
};

const memberData: MemberData = {
  async export({ db }, { id }) {
    const gifts = db.selectFrom("gifts").select(["plan_key as plan", "interval", "status", "claimed_at as claimedAt"]);
    return {
      giftsBought: await gifts.where("buyer_id", "=", id).execute(),
      giftsClaimed: await gifts.where("recipient_id", "=", id).execute(),
    };
  },
  async describeLoss({ db, clock }, { gifts }, { member, access }) {
    const waiting = await db
      .selectFrom("gifts")
      .select("id")
      .where((gift) => gift.and({ buyer_id: member.id, status: "paid" }))
      .where("claimed_at", "is", null)
      .executeTakeFirst();
    const isRunning = access.grants.some(
      (grant) => grant.source === "gift" && stateAt(grant, clock.now()) === "granted",
    );
    return [...(isRunning ? [gifts.loss.running] : []), ...(waiting ? [gifts.loss.waiting] : [])];
  },
  // A gift stays, and its foreign keys forget the member.
  erase: async () => {},
};

export const giftsFeature: Feature = {
  ware,
  jobs: () => ({ "gift-reminders": remindOfEnds, ...deliveryJobs([closedBuyerHandler]) }),
  onStart: requireGivenPlans,
  tabs: [
    {
      section: "account",
      order: 55,
      to: GIFTS_PAGE,
      label: ({ gifts }) => gifts.title,
      isShown: ({ plans }) => plansOnSale(plans).length > 0,
    },
  ],
  onSync: followSync,
  onGrantsReplaced: (tx, { memberId }) => endUncovered(tx, memberId),
  onClosedCustomerChanged: followClosedBuyer,
  onAccountSwitched: dropGifts,
  memberData,
};
