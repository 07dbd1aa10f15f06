import type { Messages } from "~/platform/i18n/catalogue";
import { pluralIn } from "~/platform/i18n/plural";
import { notices } from "./notices/de";

const plural = pluralIn("de");
const days = (count: number): string => plural(count, { one: "# Tag", other: "# Tage" });

export const billing: Messages["billing"] = {
  features: {
    "article:preview": () => "Kostenlose Artikel und Lektionen, alles Weitere als Vorschau",
    "article:full": () => "Alle Artikel in voller Länge",
    "templates:download": () => "Alle Vorlagen zum Herunterladen",
    "course:library": () => "Alle Kurse",
    "team:seats": ({ seats }) => plural(seats, { one: "# Platz", other: "# Plätze, Ihrer inklusive" }),
    "review:request": ({ reviewsPerMonth }) =>
      plural(reviewsPerMonth, { one: "# Review Ihrer Arbeit pro Monat", other: "# Reviews Ihrer Arbeit pro Monat" }),
    "training:assets": () => "Team-Workshops und Notizen aus den Sprechstunden",
  },
  price: {
    everyDays: (money, count) => `${money} ${plural(count, { one: "pro Tag", other: "alle # Tage" })}`,
    everyMonths: (money, count) => `${money} ${plural(count, { one: "pro Monat", other: "alle # Monate" })}`,
    everyYears: (money, count) => `${money} ${plural(count, { one: "pro Jahr", other: "alle # Jahre" })}`,
    plusTax: (money) => `${money} zzgl. Steuern`,
    variable: "laut Rechnung",
  },
  pricing: {
    heading: "Wählen Sie Ihren Tarif",
    lead: "Nach der Zahlung ist alles sofort freigeschaltet. Wechseln oder kündigen können Sie jederzeit.",
    interval: "Abrechnungszeitraum",
    intervals: { month: "Monatlich", year: "Jährlich" },
    per: { month: "pro Monat", year: "pro Jahr" },
    currency: "Währung",
    free: "Kostenlos",
    noCard: "Keine Karte nötig",
    cancelAnyTime: "Jederzeit kündbar",
    saving: (money) => `${money} günstiger als bei monatlicher Zahlung`,
    trial: (count) => `${days(count)} kostenlos`,
    discount: {
      month: (payments, usual) =>
        payments === null
          ? `Statt ${usual}, solange Sie dabeibleiben`
          : `${plural(payments, { one: "Im ersten Monat", other: "In den ersten # Monaten" })}, danach ${usual} im Monat`,
      year: (payments, usual) =>
        payments === null
          ? `Statt ${usual}, solange Sie dabeibleiben`
          : `${plural(payments, { one: "Im ersten Jahr", other: "In den ersten # Jahren" })}, danach ${usual} im Jahr`,
    },
    deferred: (date) => `Sie haben bereits Zugang und zahlen erst am ${date}`,
    heldUntil: (date) => `Sie haben bereits Zugang bis zum ${date}`,
    heldForGood: "Sie haben bereits kostenlosen, unbefristeten Zugang",
    browse: "Jetzt lesen",
    current: "Ihr Tarif",
    choose: (plan) => `${plan} wählen`,
    switchTo: (plan) => `Zu ${plan} wechseln`,
    startTrial: (plan) => `${plan} kostenlos testen`,
    questions: (graceDays) => [
      {
        question: "Wie kündige ich?",
        answer:
          "Unter „Abrechnung“, ohne jemandem schreiben zu müssen. Bis zum Ende des bezahlten Zeitraums behalten Sie Ihren Zugang.",
      },
      {
        question: "Kann ich den Tarif später wechseln?",
        answer: "Ja. Der Wechsel gilt sofort, und die bereits bezahlte Zeit wird angerechnet.",
      },
      {
        question: "Was passiert, wenn eine Zahlung fehlschlägt?",
        answer: `Sie erhalten eine E-Mail und haben ${days(graceDays)} Zeit zu zahlen, bevor kostenpflichtige Inhalte gesperrt werden.`,
      },
    ],
  },
  problems: {
    unknownPlan: "Dieser Tarif wird nicht angeboten.",
    unknownInterval: "Dieser Tarif wird für diesen Abrechnungszeitraum nicht angeboten.",
    unknownCurrency: "Diese Währung wird nicht angeboten.",
    subscribed: "Sie haben bereits ein Abo. Unter „Abrechnung“ können Sie es ändern.",
    noCustomer: "Die Abrechnung können Sie verwalten, sobald Sie einen Tarif gewählt haben.",
    checkoutUnavailable:
      "Die Zahlungsseite lässt sich gerade leider nicht öffnen. Es wurde nichts abgebucht. Bitte versuchen Sie es in einigen Minuten erneut.",
    checkoutRefused:
      "Dieses Angebot lässt sich zurzeit leider nicht kaufen. Es wurde nichts abgebucht, und der Betreiber der Website ist informiert.",
    portalRefused:
      "Die Abrechnung lässt sich zurzeit leider nicht öffnen. Ihr Zugang ist davon nicht betroffen, und der Betreiber der Website ist informiert.",
    otherCurrency:
      "Ihr früheres Abo ist noch nicht beendet, deshalb muss ein neues dieselbe Währung haben. Wählen Sie diese Währung, oder kündigen Sie das frühere Abo zuerst unter „Abrechnung“.",
    otherAccount:
      "Ein anderes Konto hat bereits ein Abo, das über Ihre Adresse abgerechnet wird. Falls Sie Ihre Adresse geändert haben, melden Sie sich mit der früheren an. Es wurde nichts abgebucht, und der Betreiber ist informiert.",
    customTerms:
      "Für Ihr Abo gelten eigene Konditionen, deshalb lässt sich der Tarif hier nicht wechseln. Bitte schreiben Sie uns.",
    currencyDropped:
      "In der Währung Ihres Abos werden keine Tarife mehr angeboten, deshalb ist kein Wechsel möglich. Es läuft unverändert weiter, und Sie können es unter „Abrechnung“ kündigen.",
    hasTime:
      "Sie haben diesen Tarif noch für mehr als zwei Jahre. Sobald weniger als zwei Jahre übrig sind, können Sie ihn abonnieren.",
    codeRefused:
      "Dieser Code gilt nicht für diesen Tarif, deshalb sehen Sie die normalen Preise. Es wurde nichts abgebucht.",
    planHeld:
      "Sie haben diesen Tarif derzeit bereits, ein Wechsel würde ihn also doppelt berechnen. Wechseln Sie, wenn diese Zeit vorbei ist, oder kündigen Sie Ihr Abonnement auf Ihrer Abrechnungsseite.",
    unpaidTime: "Sie können den Tarif wechseln, sobald der laufende Zeitraum bezahlt ist.",
    portalUnavailable:
      "Die Abrechnung lässt sich gerade leider nicht öffnen. Ihr Zugang ist davon nicht betroffen. Bitte versuchen Sie es in einigen Minuten erneut.",
  },
  success: {
    processing: {
      title: "Ihre Zahlung wird verarbeitet",
      body: "Das dauert einige Sekunden. Danach geht es automatisch weiter.",
    },
    slow: {
      title: "Die Verarbeitung läuft noch",
      body: "Es dauert länger als üblich. Sie müssen nicht erneut zahlen: Sobald Ihr Zugang freigeschaltet ist, erhalten Sie eine E-Mail.",
    },
    awaitingBank: {
      title: "Ihre Zahlung ist unterwegs",
      body: "Eine Lastschrift kann einige Tage dauern. Sie müssen nicht erneut zahlen: Sobald die Zahlung eingeht, erhalten Sie eine E-Mail.",
    },
    unpaid: {
      title: "Keine Zahlung erfolgt",
      body: "Der Bezahlvorgang wurde nicht abgeschlossen. Es wurde nichts abgebucht.",
    },
    failed: {
      title: "Dieses Abo ist nicht aktiv",
      body: "Den Grund und die nächsten Schritte finden Sie unter „Abrechnung“.",
    },
    notTheirs: "Diese Zahlung gehört nicht zu dem Konto, mit dem Sie angemeldet sind.",
    toBilling: "Zur Abrechnung",
  },
  settings: {
    title: "Abrechnung",
    status: {
      none: "Kein Abo",
      active: "Aktiv",
      trial: "Testphase",
      cancelled: "Gekündigt",
      processing: "In Bearbeitung",
      paymentFailed: "Zahlung fehlgeschlagen",
      overdue: "Überfällig",
      suspended: "Ausgesetzt",
      ended: "Beendet",
    },
    explain: {
      free: "Sie können alle kostenlosen Inhalte lesen, alles Weitere als Vorschau.",
      active: "Ihr Abo ist aktiv und verlängert sich automatisch.",
      trial: "Ihre Testphase läuft. Wenn Sie vor ihrem Ende kündigen, zahlen Sie nichts.",
      cancelled:
        "Es wird nichts mehr abgebucht, und Ihr Zugang bleibt bis zum unten genannten Datum bestehen. Unter „Abrechnung verwalten“ können Sie die Kündigung zurücknehmen.",
      processing: "Ihre Bank bearbeitet die Zahlung. Das kann einige Tage dauern. Sie müssen nicht erneut zahlen.",
      endScheduled: "Ihr Abo verlängert sich bis zu seinem Enddatum wie gewohnt.",
      invoiced: "Sie zahlen auf Rechnung, und eine Rechnung ist offen.",
      notCharged: "Solange der Fall offen ist, wird nichts abgebucht.",
      collectionPaused: "Ihre Zahlungen sind pausiert. Ihr Zugang bleibt bestehen.",
      deferred: "Sie zahlen erst, wenn Ihr bisheriger Zugang abläuft. Wenn Sie vorher kündigen, zahlen Sie nichts.",
      gift: "Dieser Tarif ist ein Geschenk und verlängert sich nicht.",
      giftTakenBack: "Dieses Geschenk ist beendet, weil seine Zahlung erstattet oder angefochten wurde.",
      complimentary: "Sie nutzen diesen Tarif kostenlos.",
    },
    unknownPlan: "Abo",
    price: "Preis",
    listPrice:
      "Etwaige Rabatte sind im Preis nicht berücksichtigt. Ihre Rechnungen finden Sie unter „Abrechnung verwalten“.",
    discounted:
      "Ihr Rabatt ist in der nächsten Zahlung berücksichtigt. Ihre Rechnungen finden Sie unter „Abrechnung verwalten“.",
    followOn: "Wenn Sie ihn abonnieren, zahlen Sie erst, wenn diese Zeit vorbei ist.",
    nextPayment: "Nächste Zahlung",
    amountDue: "Offener Betrag",
    dueOn: "Fällig am",
    renewsOn: "Verlängert sich am",
    firstPayment: "Erste Zahlung am",
    endsOn: "Endet am",
    endedOn: "Beendet am",
    manage: "Abrechnung verwalten",
    updateCard: "Karte aktualisieren",
    bankAsks: "Ihre Bank bittet Sie, diese Zahlung zu bestätigen.",
    choosePlan: "Tarife ansehen",
  },
  whyEnded: {
    paid: "Ihr Abo wurde gekündigt, und der bezahlte Zeitraum ist abgelaufen.",
    trial: "Ihre Testphase ist abgelaufen.",
    deferred: "Ihr Abonnement endete vor der ersten Zahlung.",
    gift: "Ihr Geschenk ist abgelaufen.",
    complimentary: "Ihr kostenloser Zugang ist abgelaufen.",
    seat: "Der Tarif Ihres Teams ist beendet. Bucht das Team ihn erneut, erhalten Sie Ihren Platz zurück.",
    seat_unpaid:
      "Ihr Platz ist ausgesetzt, weil eine Zahlung Ihres Teams fehlgeschlagen ist. Sobald sie eingeht, erhalten Sie ihn zurück.",
    seat_suspended:
      "Ihr Platz ist ausgesetzt, weil Ihr Team keinen aktiven Tarif mit Plätzen hat. Mit einem solchen Tarif erhalten Sie ihn zurück.",
    seat_over_limit: "Ihr Platz ist ausgesetzt, weil Ihr Team mehr Mitglieder als Plätze hat.",
    seat_ended: "Sie gehören dem Team nicht mehr an.",
    cancelled: "Ihr Abo wurde gekündigt und ist beendet.",
    processing: "Ihre Zahlung ist noch nicht eingegangen.",
    payment_failed: "Kostenpflichtige Inhalte sind gesperrt, weil eine Zahlung fehlgeschlagen ist.",
    invoice_overdue: "Kostenpflichtige Inhalte sind gesperrt, weil eine Rechnung überfällig ist.",
    never_paid: "Die erste Zahlung ist fehlgeschlagen, deshalb hat das Abo nicht begonnen.",
    paused: "Ihr Abo ist pausiert.",
    disputed: "Ihr Zugang ist ausgesetzt, weil eine Zahlung bei Ihrer Bank angefochten wurde.",
    refunded: "Ihre Zahlung wurde erstattet.",
    unknown_price: "Dieses Abo gehört zu keinem unserer Tarife. Der Betreiber der Website ist informiert.",
    unknown_status: "Wir können nicht bestätigen, dass dieses Abo bezahlt ist. Bitte schreiben Sie uns.",
  },
  debt: {
    label: "Offene Zahlung",
    payNow: "Jetzt bezahlen",
    failed: "Ihre letzte Zahlung ist fehlgeschlagen.",
    overdue: "Ihre Rechnung ist überfällig.",
    continues: (until) => `Ihr Zugang bleibt bis zum ${until} bestehen.`,
    planContinues: (plan, until) => `${plan} bleibt bis zum ${until} freigeschaltet.`,
    paidUntil: (plan, until) => `${plan} haben Sie bis zum ${until} bezahlt und behalten es bis dahin.`,
    payForPeriod: (until) =>
      `Ihr Abo ist beendet. Wenn Sie die Rechnung bezahlen, haben Sie ohne Verlängerung Zugang bis zum ${until}.`,
    cancelled: (plan, date) => `${plan} verlängert sich nicht mehr, und das Abo endet am ${date}.`,
    stillOwed: "Die ausstehende Zahlung bleibt fällig.",
    orSubscribe: "Stattdessen können Sie auch ein neues Abo abschließen.",
    noRenewal:
      "Ihr Abo ist beendet und verlängert sich nicht. Nach Ablauf der bezahlten Zeit können Sie ein neues abschließen.",
  },
  uncovered: {
    subject: (site) => `Ihr Abonnement bei ${site} beginnt nicht`,
    body: "Ihr Abonnement sollte an Ihren bisherigen Zugang anschließen. Dieser wurde verkürzt, deshalb haben wir das Abonnement beendet. Es wurde nichts abgebucht, und Sie können jederzeit neu abonnieren.",
  },
  agreed: (time) => `Am ${time} haben Sie diesen Bedingungen zugestimmt:`,
  signInHint: (email) => `Melden Sie sich zum Lesen mit ${email} an. Ein Passwort brauchen Sie nicht.`,
  notices,
};
