import { findMember } from "~/core/identity/members.server";
import { monthNamed } from "~/platform/calendar";
import type { Transaction } from "~/platform/db/transaction.server";
import { queueMail } from "~/platform/mail/queue.server";
import { pageUrl } from "~/platform/settings/urls";
import type { Books } from "./books.server";
import { USAGE_PAGE } from "./pack";
import { findMeter, type Meter } from "./settings";
import { allowanceLeft, type Source } from "./sources";

const LOW_SHARE = 0.2;

/** One mail a month for each meter, to the member whose units they are: for a team, its buyer. */
export async function warnIfLow(tx: Transaction, books: Books, source: Source): Promise<void> {
  const balance = books.balanceOf(source);
  const meter = findMeter(tx.site, source.meter);
  const left = allowanceLeft(source, balance) + balance.packs;
  if (!meter || balance.warned || left > LOW_SHARE * (source.allowance || smallestPack(meter))) return;
  books.markWarned(source);

  const member = await findMember(tx.db, source.user_id);
  if (!member) return;
  const locale = tx.locales(member.language);
  const text = locale.messages.usage;
  const name = locale.text(meter.name);
  const renewal = locale.date(monthNamed(balance.month, tx.site.timeZone).to);
  await queueMail(tx, {
    key: `usage-low:${member.id}:${meter.key}:${balance.month}`,
    to: member,
    memberId: member.id,
    letter: {
      subject: text.mail.low.subject(name, tx.site.name),
      paragraphs: [
        text.mail.low.body(name, left),
        ...(source.allowance > 0 ? [text.mail.low.renews(renewal)] : []),
        text.mail.low.noSurprise,
      ],
      action: {
        label: meter.packs.length > 0 ? text.buyMore : text.goToPage,
        url: pageUrl(tx, locale.language, USAGE_PAGE),
      },
    },
  });
}

function smallestPack({ packs }: Meter): number {
  return packs.length > 0 ? Math.min(...packs.map(({ units }) => units)) : 0;
}
