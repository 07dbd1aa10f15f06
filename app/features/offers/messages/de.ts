import type { Messages } from "~/platform/i18n/catalogue";

export const offers: Messages["offers"] = {
  applied: (code) => `Mit Ihrem Code ${code} gelten die reduzierten Preise unten.`,
  validUntil: (time) => `Er ist gültig bis ${time}.`,
  normalPrices: (why) => `${why} Sie sehen die normalen Preise.`,
  problems: {
    unknown: "Diesen Code gibt es nicht.",
    usedUp: "Dieser Code ist aufgebraucht.",
    expired: "Dieser Code ist abgelaufen.",
    notYours:
      "Dieser Code gilt nur für ein bestimmtes Mitglied. Wenn Sie das sind, melden Sie sich an und öffnen Sie den Link erneut.",
    subscribed: "Dieser Code gilt für neue Abonnements, und Sie haben bereits eines.",
    firstTimeOnly: "Dieser Code gilt nur für den ersten Kauf.",
    inapplicable:
      "Dieser Code gilt nicht für diese Preise. Vielleicht ist er für einen anderen Abrechnungszeitraum oder eine andere Währung, oder er reicht nicht bis zu Ihrer ersten Zahlung.",
    unchecked: "Wir können diesen Code gerade nicht prüfen. Sie können ihn auf der Bezahlseite eingeben.",
    tooMany: "Es wurden zu viele Codes ausprobiert.",
  },
  ending: {
    subject: (site) => `Ihr Rabatt bei ${site} endet bald`,
    body: (plan, date, price) => `Ihr Rabatt läuft aus. Ab dem ${date} kostet ${plan} ${price}.`,
    toStay:
      "Wenn Sie bleiben möchten, müssen Sie nichts tun. Vor diesem Tag können Sie den Tarif wechseln oder kündigen.",
  },
};
