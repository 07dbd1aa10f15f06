import type { Messages } from "~/platform/i18n/catalogue";

export const notices: Messages["billing"]["notices"] = {
  welcome: {
    subject: ({ site }) => `Willkommen bei ${site}`,
    body: ({ plan }) => [
      `Schön, dass Sie dabei sind. Alle Inhalte von ${plan} sind jetzt für Sie freigeschaltet.`,
      "Ihre Rechnungen finden Sie unter „Abrechnung“. Dort können Sie auch den Tarif wechseln oder kündigen.",
    ],
    action: "Jetzt lesen",
  },
  paymentFailed: {
    subject: ({ site }) => `Ihre Zahlung an ${site} ist fehlgeschlagen`,
    body: ({ plan }) => [`Wir konnten Ihre Zahlung für ${plan} nicht einziehen.`],
    action: "Zur Abrechnung",
  },
  invoiceOverdue: {
    subject: ({ site }) => `Ihre Rechnung von ${site} ist überfällig`,
    body: ({ plan }) => [`Ihre Rechnung für ${plan} wurde nicht fristgerecht bezahlt.`],
    action: "Zur Abrechnung",
  },
  authenticationNeeded: {
    subject: ({ site }) => `Bitte bestätigen Sie Ihre Zahlung an ${site}`,
    body: ({ plan }) => [`Ihre Bank bittet Sie, die Zahlung für ${plan} zu bestätigen.`],
    action: "Zur Abrechnung",
  },
  graceEnding: {
    subject: ({ site }) => `Ihr Zugang zu ${site} endet bald`,
    body: ({ plan, date }) => [`Ihre Zahlung für ${plan} steht noch aus. Ihr Zugang endet deshalb am ${date}.`],
    action: "Zur Abrechnung",
  },
  accessEnded: {
    subject: ({ site }) => `Ihr Zugang zu ${site} ist beendet`,
    body: ({ why }) => [why, "Ihr Konto und Ihr Fortschritt bleiben erhalten, falls Sie zurückkommen möchten."],
    action: "Zur Abrechnung",
  },
  paymentRecovered: {
    subject: ({ site }) => `Ihre Zahlung an ${site} ist eingegangen`,
    body: ({ plan }) => [
      `Vielen Dank. Ihre Zahlung ist eingegangen, und alle Inhalte von ${plan} sind für Sie freigeschaltet.`,
    ],
    action: "Weiterlesen",
  },
  trialEnding: {
    subject: ({ site }) => `Ihre Testphase bei ${site} endet bald`,
    body: ({ plan, price, date }) => [
      `Ihre Testphase endet am ${date}. Danach wird ${plan} kostenpflichtig (${price}, abzüglich etwaiger Rabatte).`,
      "Wenn Sie bleiben möchten, müssen Sie nichts tun. Kündigen Sie vor diesem Tag, zahlen Sie nichts.",
    ],
    action: "Zur Abrechnung",
  },
  firstPaymentComing: {
    subject: ({ site }) => `Ihre erste Zahlung an ${site} steht bevor`,
    body: ({ plan, price, date }) => [
      `Ihr bisheriger Zugang läuft bald ab. Ab dem ${date} ist ${plan} kostenpflichtig (${price}, abzüglich etwaiger Rabatte).`,
      "Wenn Sie bleiben möchten, müssen Sie nichts tun. Kündigen Sie vor diesem Tag, zahlen Sie nichts.",
    ],
    action: "Zur Abrechnung",
  },
  renewalComing: {
    subject: ({ site }) => `Ihre Mitgliedschaft bei ${site} verlängert sich bald`,
    body: ({ plan, price, date }) => [
      `${plan} verlängert sich am ${date} (${price}, abzüglich etwaiger Rabatte).`,
      "Wenn Sie bleiben möchten, müssen Sie nichts tun. Vor diesem Tag können Sie den Tarif wechseln oder kündigen.",
    ],
    action: "Zur Abrechnung",
  },
  cancellationConfirmed: {
    subject: ({ site }) => `Ihre Mitgliedschaft bei ${site} ist gekündigt`,
    body: ({ plan, date }) => [
      `${plan} wird nicht verlängert. Ihr Zugang bleibt bis zum ${date} bestehen.`,
      "Falls Sie es sich bis dahin anders überlegen, können Sie die Kündigung unter „Abrechnung“ zurücknehmen.",
    ],
    action: "Zur Abrechnung",
  },
  endScheduled: {
    subject: ({ site }) => `Ihre Mitgliedschaft bei ${site} hat ein Enddatum`,
    body: ({ plan, date }) => [
      `${plan} endet am ${date}. Bis dahin wird der Tarif wie gewohnt verlängert und abgerechnet.`,
    ],
    action: "Zur Abrechnung",
  },
};
