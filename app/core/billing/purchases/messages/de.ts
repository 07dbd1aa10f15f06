import type { Messages } from "~/platform/i18n/catalogue";

export const purchases: Messages["purchases"] = {
  offer: {
    title: { course: "Diesen Kurs kaufen", template: "Diese Vorlage kaufen" },
    body: "Einmal zahlen, dauerhaft nutzen.",
    buy: (price) => `Für ${price} kaufen`,
    orPlan: (plan) => `oder mit ${plan} alles freischalten`,
    disputed: { title: "Dieser Kauf ist ausgesetzt", body: "Die Zahlung wurde bei Ihrer Bank angefochten." },
    toLibrary: "Zu Ihren Käufen",
  },
  buy: {
    otherCurrencies: "In einer anderen Währung zahlen",
    notOnSale: "Dieser Inhalt ist nicht einzeln erhältlich.",
    back: "Zurück",
  },
  library: {
    title: "Käufe",
    empty: "Hier finden Sie einzeln gekaufte Kurse und Vorlagen samt Belegen.",
    browse: "Vorlagen entdecken",
    boughtOn: "Gekauft am",
    price: "Preis",
    refunded: "Erstattet",
    open: "Öffnen",
    receipt: "Beleg",
    noReceipt: "Für diesen Kauf gibt es keinen Beleg.",
    gone: "Dieser Inhalt ist nicht mehr auf der Website. Bitte schreiben Sie uns.",
    status: {
      paid: "Gekauft",
      pending: "In Bearbeitung",
      failed: "Zahlung fehlgeschlagen",
      refunded: "Erstattet",
      disputed: "Ausgesetzt",
      chargedBack: "Beendet",
    },
    explain: {
      paid: "Dieser Inhalt gehört dauerhaft Ihnen, mit oder ohne Tarif.",
      pending: "Ihre Bank bearbeitet die Zahlung. Das kann einige Tage dauern. Sie müssen nicht erneut zahlen.",
      failed: "Die Zahlung ist fehlgeschlagen. Es wurde nichts abgebucht.",
      refunded: "Die Zahlung wurde erstattet. Damit ist Ihr Zugang zu diesem Inhalt beendet.",
      disputed: "Die Zahlung wurde bei Ihrer Bank angefochten. Bis zur Klärung ist dieser Kauf ausgesetzt.",
      chargedBack: "Ihre Bank hat die Zahlung zurückgebucht. Damit ist Ihr Zugang zu diesem Inhalt beendet.",
    },
  },
  wareRestored: {
    subject: (title) => `Die Anfechtung ist geklärt (${title})`,
    body: (title) => `Die Anfechtung Ihrer Zahlung ist geklärt, und „${title}“ gilt wieder.`,
  },
  notices: {
    paid: {
      subject: (title) => `„${title}“ gehört jetzt Ihnen`,
      body: (title) =>
        `Vielen Dank. „${title}“ ist jetzt dauerhaft für Sie freigeschaltet. Sie finden den Kauf in Ihrem Konto unter „Käufe“.`,
      action: "Öffnen",
    },
    failed: {
      subject: (title) => `Ihre Zahlung für „${title}“ ist fehlgeschlagen`,
      body: (title) => `Ihre Bank hat die Zahlung für „${title}“ nicht ausgeführt. Sie können es erneut versuchen.`,
      action: "Erneut versuchen",
    },
    refunded: {
      subject: (title) => `Ihre Zahlung für „${title}“ wurde erstattet`,
      body: (title) =>
        `Ihre Zahlung für „${title}“ wurde vollständig erstattet. Damit ist Ihr Zugang zu diesem Inhalt beendet.`,
      action: "Zu Ihren Käufen",
    },
    disputed: {
      subject: (title) => `Ihr Kauf „${title}“ ist ausgesetzt`,
      body: (title) =>
        `Ihre Zahlung für „${title}“ wurde bei Ihrer Bank angefochten. Bis zur Klärung ist der Kauf ausgesetzt.`,
      action: "Zu Ihren Käufen",
    },
    restored: {
      subject: (title) => `„${title}“ ist wieder freigeschaltet`,
      body: (title) => `Die Anfechtung Ihrer Zahlung ist geklärt, und „${title}“ ist wieder für Sie freigeschaltet.`,
      action: "Öffnen",
    },
  },
};
