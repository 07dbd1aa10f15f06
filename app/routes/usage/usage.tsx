import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { useActionData, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { Unavailable } from "~/core/billing/checkout/unavailable.server";
import { startWarePurchase } from "~/core/billing/purchases/buy-ware.server";
import { PurchaseCard } from "~/core/billing/ui/purchase-card";
import { orderOfPack } from "~/features/usage/pack";
import { findMeter } from "~/features/usage/settings";
import { MeterCard } from "~/features/usage/ui/meter-card";
import { StatementTable } from "~/features/usage/ui/statement-table";
import { type UsagePage, usagePageFor } from "~/features/usage/usage-page.server";
import { Notice } from "~/platform/ui/forms";
import { IntentButton } from "~/platform/ui/intent-button";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import { notFound, requireMember } from "~/server/guards.server";
import { formFields } from "~/server/input.server";
import { SettingsPage } from "../layout/settings-page";

export const meta = privatePage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<UsagePage & { title: string }> {
  const { member, access } = await requireMember(context, request);
  const { locale } = context;
  const page = await usagePageFor(context, locale, member.id, access);
  if (page.meters.length + page.purchases.length === 0) throw notFound();
  return { title: locale.messages.usage.title, ...page };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<{ problem: string }>> {
  const { member } = await requireMember(context, request);
  const { site, locale } = context;
  const fields = await formFields(request);
  const meter = findMeter(site, fields.meter);
  const pack = meter?.packs.find(({ key }) => key === fields.pack);
  const order = meter && pack && orderOfPack(meter, pack, fields.currency ?? "");
  if (!order) return json({ problem: locale.messages.usage.notOnSale }, 400);

  const result = await startWarePurchase(context, member.id, locale, order);
  return result instanceof Unavailable
    ? json({ problem: result.explain(locale, "checkout") }, 503)
    : redirect(result.url, 303);
}

export default function Usage(): ReactElement {
  const { title, meters, purchases } = useLoaderData<typeof loader>();
  const problem = useActionData<typeof action>()?.problem;
  const text = useMessages().usage;
  return (
    <SettingsPage title={title}>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {meters.map((meter) => (
        <MeterCard key={meter.key} meter={meter}>
          {meter.packs.length > 0 && (
            <>
              <div className="actions">
                {meter.packs.map(({ key, currency, label }, index) => (
                  <IntentButton
                    key={key}
                    values={{ meter: meter.key, pack: key, currency }}
                    className={index === 0 ? "button" : "button secondary"}
                  >
                    {label}
                  </IntentButton>
                ))}
              </div>
              <p className="muted small-print">{text.aboutPacks}</p>
            </>
          )}
          {meter.statement.lines.length > 0 && (
            <details>
              <summary>{text.recent}</summary>
              <StatementTable lines={meter.statement.lines} />
            </details>
          )}
        </MeterCard>
      ))}
      {purchases.map((purchase) => (
        <PurchaseCard key={purchase.id} purchase={purchase} />
      ))}
    </SettingsPage>
  );
}
