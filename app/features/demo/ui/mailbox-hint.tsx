import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { Notice } from "~/platform/ui/forms";
import { useMessages } from "~/platform/ui/page-context";

export function MailboxHint(): ReactElement {
  const { demo } = useMessages();
  return (
    <Notice tone="info">
      {demo.mailStaysHere}{" "}
      <Link to="/demo" target="_blank">
        {demo.openMailbox}
      </Link>
    </Notice>
  );
}
