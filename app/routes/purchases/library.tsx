import type { LoaderFunctionArgs } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { describePurchase, type Owned } from "~/core/billing/purchases/owned.server";
import { pathBought, purchasesOf } from "~/core/billing/purchases/purchases.server";
import { isItem } from "~/core/billing/purchases/ware";
import { PurchaseCard } from "~/core/billing/ui/purchase-card";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { requireMember } from "~/server/guards.server";
import { SettingsPage } from "../layout/settings-page";

export const meta = privatePage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<{ title: string; owned: Owned[] }> {
  const { member, access } = await requireMember(context, request);
  const { db, library, locale } = context;
  const reader = { access, language: locale.language };
  const published = [...library.list("course", reader), ...library.list("template", reader)];
  const purchases = (await purchasesOf(db, member.id)).filter(isItem);
  return {
    title: locale.messages.purchases.library.title,
    owned: purchases.map((purchase) => {
      const bought = pathBought(library, purchase);
      return describePurchase(
        locale,
        purchase,
        published.find(({ path }) => path === bought),
      );
    }),
  };
}

export default function LibraryPage(): ReactElement {
  const { title, owned } = useLoaderData<typeof loader>();
  const text = useMessages().purchases.library;
  return (
    <SettingsPage title={title}>
      {owned.map((purchase) => (
        <PurchaseCard key={purchase.id} purchase={purchase} />
      ))}
      {owned.length === 0 && (
        <div className="empty stack">
          <p>{text.empty}</p>
          <p>
            <Link to="/templates">{text.browse}</Link>
          </p>
        </div>
      )}
    </SettingsPage>
  );
}
