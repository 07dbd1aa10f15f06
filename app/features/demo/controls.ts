/** In the demo's data folder. */
export const SIMULATOR_FILE = "simulator.json";

export const DEMO_STEPS = ["day", "week", "month", "year"] as const;

export type DemoStep = (typeof DEMO_STEPS)[number];

export interface CapturedMail {
  id: number;
  to: string;
  subject: string;
  text: string;
  html: string;
  /** By their names in lower case. */
  headers: Record<string, string>;
}

/** What the demo page can do. */
export interface Demo {
  /** Oldest first. */
  mails(): readonly CapturedMail[];
  /** Resolves once the site has caught up. */
  advance(step: DemoStep): Promise<void>;
  settle(): Promise<void>;
  /** Makes a promotion code in the simulator, unless it is there, and returns it. */
  offerCode(): Promise<string>;
  failRenewals(customerId: string, fail: boolean): void;
}

/** The demo's account has the Dashboard settings that owners are advised to choose. */
export const ADVISED_SETTINGS = { retries: "scheduled", invoiceAfterLastRetry: "open" } as const;

declare module "~/platform/services" {
  interface Services {
    /** Set by `dues demo` alone. */
    demo: Demo | null;
  }
}
