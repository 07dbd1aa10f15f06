import { Link } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { useMessages } from "~/platform/ui/page-context";
import type { Owned } from "../purchases/owned.server";
import { Facts } from "./facts";

export function PurchaseCard({ purchase, children }: { purchase: Owned; children?: ReactNode }): ReactElement {
  const text = useMessages().purchases.library;
  const { id, title, path, hasReceipt } = purchase;
  return (
    <section className="card stack" aria-label={title}>
      <div className="spread">
        <h2>{title}</h2>
        <span className={`badge ${purchase.tone}`}>{purchase.status}</span>
      </div>
      <p>{purchase.explanation}</p>
      <Facts facts={purchase.facts} />
      {children}
      {(path || hasReceipt) && (
        <div className="actions">
          {path && (
            <Link className="button" to={path}>
              {text.open}
            </Link>
          )}
          {hasReceipt && (
            <Link className="button secondary" to={`/library/receipts/${id}`} reloadDocument>
              {text.receipt}
            </Link>
          )}
        </div>
      )}
    </section>
  );
}
