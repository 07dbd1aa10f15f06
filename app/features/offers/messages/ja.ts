import type { Messages } from "~/platform/i18n/catalogue";

export const offers: Messages["offers"] = {
  applied: (code) => `コード「${code}」により、下記の割引料金が適用されます。`,
  validUntil: (time) => `有効期限は${time}です。`,
  normalPrices: (why) => `${why}通常の料金を表示しています。`,
  problems: {
    unknown: "このコードは存在しません。",
    usedUp: "このコードは利用上限に達しました。",
    expired: "このコードは有効期限が切れています。",
    notYours: "このコードは特定の会員専用です。ご本人の場合は、ログインしてからもう一度リンクを開いてください。",
    subscribed: "このコードは新規のお申し込み専用で、お客様はすでにご契約中です。",
    firstTimeOnly: "このコードは初回のご購入にのみ使えます。",
    inapplicable:
      "このコードはこれらの料金には使えません。別のお支払い周期や通貨向けか、初回のお支払いまで割引が続かない可能性があります。",
    unchecked: "現在このコードを確認できません。お支払いページで入力できます。",
    tooMany: "コードの試行回数が多すぎます。",
  },
  ending: {
    subject: (site) => `【${site}】まもなく割引が終了します`,
    body: (plan, date, price) => `割引期間が終わります。${date}以降、${plan}の料金は${price}です。`,
    toStay: "継続される場合、お手続きは不要です。その日より前であれば、プランの変更や解約ができます。",
  },
};
