// The model's member: their subscriptions, purchases, gifts and seats, and the access that these add up to.
import { reactionsTo } from "./reactions";
import { blocksCheckout, debtOf, grantsOf, isPending, wayToPay } from "./rules";
import { type Sale, Subscription } from "./subscription";
import { type Account, DAY, type Dispute, type Grant, type Interval, type Invoice, NEVER, type Plan } from "./terms";

const PRO = ["article:full", "templates:download", "course:library"];
const FEATURES = { pro: PRO, studio: [...PRO, "team:seats", "review:request", "training:assets"] };
const KIT_FEATURE = "purchase:template:kit";
const DEBT_MAILS = ["paymentFailed", "authenticationNeeded", "invoiceOverdue", "graceEnding", "paymentRecovered"];

export interface Purchase {
  kind: "kit" | "pack" | "gift";
  charge: string;
  customer: string;
  status: "processing" | "paid" | "bounced" | "refunded";
  disputes: Dispute[];
  isContested?: boolean;
  /** Of a pack. */
  left?: number;
  /** Of a gift: its Checkout session and its terms, and from its claim on, who has it and what it gives. */
  id?: string;
  terms?: { plan: Plan; interval: Interval };
  recipient?: Member;
  grant?: Grant;
}

/** Its money has arrived, and has not been taken back. */
export function stands({ status, disputes }: Purchase) {
  return status === "paid" && !disputes.some((one) => ["open", "lost"].includes(one.status));
}

/** How a subscription stood when it was last looked at. */
type ListedObject = { isOpen?: boolean; debt?: Invoice; yearEnd?: number };

/** What a member should have, from what the history did to them and nothing else. */
export class Member {
  complimentary: Grant | null = null;
  /** The gifts that they have claimed. */
  readonly gifts: Purchase[] = [];
  /** Oldest first. */
  readonly subscriptions: Subscription[] = [];
  readonly purchases: Purchase[] = [];
  /** The buyers whose teams this member is on. */
  readonly buyers = new Set<Member>();
  /** By kind of mail, how many occasions there have been for one. */
  readonly occasions = new Map<string, number>();
  /** The subscriptions that the site is sure to know of. */
  readonly known = new Set<Subscription>();
  /** Sold elsewhere, and over by the time the site heard of them. It takes on such a customer only once they pay. */
  readonly heardTooLate = new Set<Subscription>();
  /** The subscriptions that at some time left Checkout open. */
  readonly lapsed = new Set<Subscription>();
  private readonly objects = new Map<Subscription, ListedObject>();

  constructor(
    private readonly account: Account,
    readonly id: string,
  ) {}

  /** Those that have not ended. Only a sale outside the site makes it more than one for long. */
  get current() {
    return this.subscriptions.filter(({ hasEnded }) => !hasEnded);
  }

  /** The one that the steps act on. */
  get subscription() {
    return this.current.at(-1);
  }

  get hadTrial() {
    return this.subscriptions.some(({ sale }) => sale.trialEnd && !sale.isCovered);
  }

  get pending() {
    return this.subscriptions.filter((subscription) => isPending(subscription, this.subscriptions));
  }

  get disputes() {
    return [...this.subscriptions, ...this.purchases].flatMap(({ disputes }) => disputes);
  }

  get nextDue() {
    return Math.min(...this.subscriptions.map(({ nextDue }) => nextDue));
  }

  /** A payment for the kit that counts, or still may. */
  get hasOrderedKit() {
    return this.purchases.some(
      ({ kind, status, disputes }) =>
        kind === "kit" &&
        (status === "paid" || status === "processing") &&
        !disputes.some((dispute) => dispute.status === "lost"),
    );
  }

  subscribe(sale: Sale, now: number) {
    this.subscriptions.push(new Subscription(this.account, sale, now));
    const reminder = sale.isCovered ? "firstPaymentComing" : "trialEnding";
    this.mayBeMailed(
      "welcome",
      "spare-subscription",
      ...(sale.trialEnd ? [reminder] : []),
      ...(sale.isCovered ? ["uncovered"] : []),
    );
  }

  /** What a Checkout page that is opened now would leave unpaid, given when it is paid. */
  freeTimeFor(plan: Plan, trialDays: number, now: number): (paidAt: number) => Pick<Sale, "trialEnd" | "isCovered"> {
    const until = this.heldUntil(plan);
    if (until <= now || until === NEVER) {
      const days = this.hadTrial ? 0 : trialDays;
      return (paidAt) => (days > 0 ? { trialEnd: paidAt + days * DAY } : {});
    }
    const days = Math.ceil((until - now) / DAY);
    const isCovered = () => this.heldUntil(plan) >= until;
    return (paidAt) => ({ isCovered, trialEnd: until < now + 3 * DAY ? paidAt + days * DAY : until });
  }

  /** When the time that they were given of this plan, or a better one, ends or ended. */
  heldUntil(plan: Plan) {
    const given = this.givenGrants().filter((grant) => grant.plan === "studio" || plan === "pro");
    return Math.max(0, ...given.map(({ until }) => until));
  }

  /** In the order in which they are spent: their teams', then their own. */
  packsAt(now: number) {
    const buyers = [...this.buyers].filter((buyer) => buyer.sharedGrants(now).length > 0);
    return [...buyers.sort((a, b) => a.id.localeCompare(b.id)), this]
      .flatMap(({ purchases }) => purchases)
      .filter((purchase) => purchase.kind === "pack" && stands(purchase));
  }

  /** Those beside which a new subscription would be paying twice. */
  blockers(now: number) {
    return this.subscriptions.filter((subscription) => blocksCheckout(subscription, now));
  }

  /** A deferred subscription may be replaced by one on other terms. */
  maySubscribe({ plan, interval }, now: number) {
    return this.blockers(now).every((one) => one.isDeferred && (one.plan !== plan || one.interval !== interval));
  }

  /** Runs what Stripe has due. The caller stops at each `nextDue`, so nothing is run late. */
  catchUp(now: number) {
    for (const subscription of this.subscriptions) {
      subscription.runDueWork(now);
      if (!blocksCheckout(subscription, now) || subscription.isDeferred) this.lapsed.add(subscription);
      this.noteOccasions(subscription, now);
    }
  }

  /** What happens next depends on whether the site has heard. */
  awaitsSite(now: number) {
    // What a buyer does about a gift's payment bears on its recipient's subscription.
    const recipients = this.purchases.flatMap(({ recipient }) => recipient ?? []);
    return [this, ...recipients].some((member) => member.reactions(now).length > 0);
  }

  /** The site is level with Stripe, and has done all that follows. */
  hear(now: number) {
    while (this.reactions(now).length > 0) this.reactions(now)[0]();
    for (const subscription of this.subscriptions) {
      const isAskedToPay = debtOf(subscription).length > 0 && typeof wayToPay(subscription, now) === "object";
      subscription.keepsMethodThatPays ||= isAskedToPay && !subscription.hasEnded;
      subscription.newsSince = NEVER;
      const isStranger = subscription.sale.soldBy !== "checkout" && !this.known.has(subscription);
      if (isStranger && subscription.hasEnded) this.heardTooLate.add(subscription);
      this.known.add(subscription);
    }
    for (const dispute of this.disputes) if (dispute.status === "open") dispute.heardAt ??= now;
    this.catchUp(now);
  }

  /** Notes an occasion on which one mail of each kind may go out. */
  mayBeMailed(...kinds: string[]) {
    for (const kind of kinds) this.occasions.set(kind, (this.occasions.get(kind) ?? 0) + 1);
  }

  /** Studio in the member's own right, which is all that a team can rest on. */
  sharedGrants(now: number) {
    return this.ownGrants(now).filter(({ plan }) => plan === "studio");
  }

  accessAt(now: number) {
    const own = this.ownGrants(now);
    const seats = [...this.buyers].flatMap((buyer) => buyer.sharedGrants(now));

    const ends: Record<string, number> = { "article:preview": NEVER };
    for (const grant of [...own, ...seats]) {
      const features = FEATURES[grant.plan].filter((feature) => feature !== "team:seats" || own.includes(grant));
      for (const feature of features) ends[feature] = Math.max(ends[feature] ?? 0, grant.until);
    }
    if (this.ownsKit()) ends[KIT_FEATURE] = NEVER;

    const plan = ["studio", "pro"].find((key) => [...own, ...seats].some((grant) => grant.plan === key)) ?? "free";
    const states = [...own, ...seats].filter((grant) => grant.plan === plan).map(({ state }) => state);
    const stateWithoutPlan = this.pending.length > 0 ? "pending" : "closed";
    return { plan, state: states.includes("granted") ? "granted" : (states[0] ?? stateWithoutPlan), ends };
  }

  private reactions(now: number) {
    return this.subscriptions.flatMap((subscription) => reactionsTo(subscription, this.subscriptions, now));
  }

  private ownGrants(now: number) {
    const paidFor = this.subscriptions.flatMap((subscription) => grantsOf(subscription, this.subscriptions, now));
    return [...this.givenGrants().filter(({ until }) => now < until), ...paidFor];
  }

  private givenGrants() {
    return [this.complimentary, ...this.gifts.filter(stands).map(({ grant }) => grant)].filter(Boolean);
  }

  private ownsKit() {
    return this.purchases.some((purchase) => purchase.kind === "kit" && stands(purchase));
  }

  private noteOccasions(subscription: Subscription, now: number) {
    const before = this.objects.get(subscription) ?? {};
    const isOpen = grantsOf(subscription, this.subscriptions, now).length > 0;
    const [debt] = debtOf(subscription);
    const yearEnd = subscription.interval === "year" && subscription.status !== "trialing" ? subscription.periodEnd : 0;
    if (before.isOpen && !isOpen) this.mayBeMailed("accessEnded");
    if (debt && debt !== before.debt) this.mayBeMailed(...DEBT_MAILS);
    if (yearEnd && yearEnd !== before.yearEnd) this.mayBeMailed("renewalComing");
    this.objects.set(subscription, { isOpen, debt, yearEnd });
  }
}
