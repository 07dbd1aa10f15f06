import type { LinkDescriptor } from "@remix-run/node";
import styles from "~/features/newsletter/ui/newsletter-console.css?url";
import { consoleLinks } from "./console-page";

export function newsletterLinks(): LinkDescriptor[] {
  return [...consoleLinks(), { rel: "stylesheet", href: styles }];
}
