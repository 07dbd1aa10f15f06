import type { Messages } from "~/platform/i18n/catalogue";
import { notices } from "./notices/ja";

export const billing: Messages["billing"] = {
  features: {
    "article:preview": () => "無料の記事とレッスン、その他のプレビュー",
    "article:full": () => "すべての記事の全文",
    "templates:download": () => "すべてのテンプレートのダウンロード",
    "course:library": () => "すべてのコースの受講",
    "team:seats": ({ seats }) => `${seats}シート（ご本人を含む）`,
    "review:request": ({ reviewsPerMonth }) => `成果物のレビュー（月${reviewsPerMonth}件）`,
    "training:assets": () => "チーム向けワークショップと相談会の記録",
  },
  price: {
    everyDays: (money, count) => (count === 1 ? `日額${money}` : `${count}日ごとに${money}`),
    everyMonths: (money, count) => (count === 1 ? `月額${money}` : `${count}か月ごとに${money}`),
    everyYears: (money, count) => (count === 1 ? `年額${money}` : `${count}年ごとに${money}`),
    plusTax: (money) => `${money}（税別）`,
    variable: "請求書に記載の金額",
  },
  pricing: {
    heading: "プランを選ぶ",
    lead: "お支払い後、すぐにご利用いただけます。プランの変更や解約はいつでも可能です。",
    interval: "お支払い周期",
    intervals: { month: "月払い", year: "年払い" },
    per: { month: "/ 月", year: "/ 年" },
    currency: "通貨",
    free: "無料",
    noCard: "カード登録は不要です",
    cancelAnyTime: "いつでも解約できます",
    saving: (money) => `月払いより${money}お得`,
    trial: (count) => `${count}日間無料`,
    discount: {
      month: (payments, usual) =>
        payments === null
          ? `通常${usual}のところ、ご契約中はずっとこの料金`
          : `最初の${payments}か月の料金です。以降は月額${usual}`,
      year: (payments, usual) =>
        payments === null
          ? `通常${usual}のところ、ご契約中はずっとこの料金`
          : `最初の${payments}年の料金です。以降は年額${usual}`,
    },
    deferred: (date) => `すでにご利用中のため、初回のお支払いは${date}です`,
    heldUntil: (date) => `すでに${date}までご利用いただけます`,
    heldForGood: "すでに無期限・無償でご利用いただけます",
    browse: "記事を読む",
    current: "現在のプラン",
    choose: (plan) => `${plan}を選ぶ`,
    switchTo: (plan) => `${plan}に変更`,
    startTrial: (plan) => `${plan}を無料で試す`,
    questions: (graceDays) => [
      {
        question: "解約するにはどうすればよいですか？",
        answer:
          "お支払いページから解約できます。ご連絡は不要です。お支払い済みの期間が終わるまでは、すべてご利用いただけます。",
      },
      {
        question: "あとからプランを変更できますか？",
        answer: "はい。変更はすぐに反映され、お支払い済みの残り期間分は新しい料金に充当されます。",
      },
      {
        question: "支払いに失敗した場合はどうなりますか？",
        answer: `メールでお知らせします。${graceDays}日以内にお支払いいただければ、有料コンテンツを引き続きご利用いただけます。`,
      },
    ],
  },
  problems: {
    unknownPlan: "このプランは販売していません。",
    unknownInterval: "このプランでは、そのお支払い周期を選べません。",
    unknownCurrency: "この通貨には対応していません。",
    subscribed: "すでにサブスクリプションをご契約中です。変更はお支払いページから行えます。",
    noCustomer: "プランをお選びいただくと、お支払いを管理できるようになります。",
    checkoutUnavailable:
      "申し訳ありません。ただいま決済ページを開けません。料金は請求されていません。数分後にもう一度お試しください。",
    checkoutRefused:
      "申し訳ありません。現在こちらはご購入いただけません。料金は請求されていません。運営者には通知済みです。",
    portalRefused:
      "申し訳ありません。現在お支払いの管理画面を開けません。ご利用には影響ありません。運営者には通知済みです。",
    otherCurrency:
      "以前のサブスクリプションが終了していないため、新しいご契約も同じ通貨にする必要があります。同じ通貨を選ぶか、先にお支払いページで以前のご契約を解約してください。",
    otherAccount:
      "このメールアドレス宛てに請求されているサブスクリプションが、別のアカウントにあります。メールアドレスを変更された場合は、以前のアドレスでログインしてください。料金は発生しておらず、運営者には通知済みです。",
    customTerms:
      "個別の条件でご契約いただいているため、ここではプランを変更できません。お手数ですが、お問い合わせください。",
    currencyDropped:
      "ご契約の通貨でのプラン販売は終了したため、プランを変更できません。ご契約はそのまま継続され、お支払いページから解約できます。",
    hasTime: "このプランのご利用期間が2年以上残っています。残りが2年未満になると、お申し込みいただけます。",
    codeRefused: "このコードはそのプランには使えないため、通常の料金を表示しています。請求は発生していません。",
    planHeld:
      "現在そのプランはすでにご利用いただけるため、変更すると二重のお支払いになります。その期間が終わってから変更するか、お支払いページでサブスクリプションを解約してください。",
    unpaidTime: "現在の期間のお支払いが完了すると、プランを変更できます。",
    portalUnavailable:
      "申し訳ありません。ただいまお支払いの管理画面を開けません。ご利用には影響ありません。数分後にもう一度お試しください。",
  },
  success: {
    processing: { title: "お支払いを処理しています", body: "数秒で完了し、自動的に次のページへ進みます。" },
    slow: {
      title: "引き続き処理しています",
      body: "通常より時間がかかっています。再度のお支払いは不要です。ご利用いただけるようになり次第、メールでお知らせします。",
    },
    awaitingBank: {
      title: "ご入金を確認しています",
      body: "口座振替には数日かかることがあります。再度のお支払いは不要です。入金を確認でき次第、メールでお知らせします。",
    },
    unpaid: { title: "お支払いは行われていません", body: "お手続きが完了していないため、料金は請求されていません。" },
    failed: {
      title: "このサブスクリプションは有効ではありません",
      body: "理由と必要なお手続きは、お支払いページでご確認ください。",
    },
    notTheirs: "このお支払いは、ログイン中のアカウントのものではありません。",
    toBilling: "お支払いページへ",
  },
  settings: {
    title: "お支払い",
    status: {
      none: "未契約",
      active: "有効",
      trial: "無料体験中",
      cancelled: "解約済み",
      processing: "処理中",
      paymentFailed: "お支払い失敗",
      overdue: "期日超過",
      suspended: "停止中",
      ended: "終了",
    },
    explain: {
      free: "無料のコンテンツと、その他のプレビューをお読みいただけます。",
      active: "サブスクリプションは有効で、自動的に更新されます。",
      trial: "無料体験中です。終了前に解約すれば、料金はかかりません。",
      cancelled: "今後の請求はありません。下記の日付までご利用いただけます。解約は「お支払いを管理」から取り消せます。",
      processing: "金融機関でお支払いを処理しています。数日かかることがありますが、再度のお支払いは不要です。",
      endScheduled: "サブスクリプションは終了予定日まで通常どおり更新されます。",
      invoiced: "請求書払いでご契約中です。未払いの請求書があります。",
      notCharged: "異議申し立ての手続き中は、請求は行われません。",
      collectionPaused: "請求は一時停止中ですが、引き続きご利用いただけます。",
      deferred:
        "初回のお支払いは、すでにお持ちのご利用期間が終わるときです。それまでに解約すれば、料金はかかりません。",
      gift: "このプランはギフトです。自動更新はされません。",
      giftTakenBack: "お支払いが返金されたか、異議が申し立てられたため、このギフトは終了しました。",
      complimentary: "このプランを無償でご利用いただけます。",
    },
    unknownPlan: "サブスクリプション",
    price: "料金",
    listPrice: "表示は割引前の料金です。請求書は「お支払いを管理」からご確認いただけます。",
    discounted: "次回のお支払い額は割引後の金額です。請求書は「お支払いを管理」からご確認いただけます。",
    followOn: "お申し込みの場合、初回のお支払いはこの期間の終了時です。",
    nextPayment: "次回のお支払い額",
    amountDue: "未払い額",
    dueOn: "お支払い期日",
    renewsOn: "次回更新日",
    firstPayment: "初回お支払い日",
    endsOn: "終了予定日",
    endedOn: "終了日",
    manage: "お支払いを管理",
    updateCard: "カード情報を更新",
    bankAsks: "このお支払いについて、金融機関がご本人による承認を求めています。",
    choosePlan: "プランを見る",
  },
  whyEnded: {
    paid: "サブスクリプションは解約され、お支払い済みの期間が終了しました。",
    trial: "無料体験は終了しました。",
    deferred: "サブスクリプションは初回のお支払い前に終了しました。",
    gift: "ギフトのご利用期間は終了しました。",
    complimentary: "無償でのご利用期間は終了しました。",
    seat: "チームのプランが終了しました。チームが再契約すると、シートも再開されます。",
    seat_unpaid: "チームのお支払いに失敗したため、シートは停止中です。お支払いが完了すると再開されます。",
    seat_suspended:
      "チームにシート付きの有効なプランがないため、シートは停止中です。プランが有効になると再開されます。",
    seat_over_limit: "チームの人数がシート数を超えているため、シートは停止中です。",
    seat_ended: "現在はチームに所属していません。",
    cancelled: "サブスクリプションは解約され、終了しました。",
    processing: "ご入金をまだ確認できていません。",
    payment_failed: "お支払いに失敗したため、有料コンテンツはご利用いただけません。",
    invoice_overdue: "請求書のお支払い期日を過ぎているため、有料コンテンツはご利用いただけません。",
    never_paid: "初回のお支払いが完了しなかったため、サブスクリプションは開始されていません。",
    paused: "サブスクリプションは一時停止中です。",
    disputed: "お支払いについて金融機関に異議が申し立てられたため、ご利用を停止しています。",
    refunded: "お支払いは返金されました。",
    unknown_price: "このサブスクリプションは、当サイトのどのプランにも該当しません。運営者には通知済みです。",
    unknown_status: "このサブスクリプションのお支払いを確認できません。お手数ですが、お問い合わせください。",
  },
  debt: {
    label: "未払いのお知らせ",
    payNow: "今すぐ支払う",
    failed: "前回のお支払いに失敗しました。",
    overdue: "請求書のお支払い期日を過ぎています。",
    continues: (until) => `${until}までは引き続きご利用いただけます。`,
    planContinues: (plan, until) => `${plan}は${until}までご利用いただけます。`,
    paidUntil: (plan, until) => `${plan}は${until}までお支払い済みですので、それまでご利用いただけます。`,
    payForPeriod: (until) =>
      `サブスクリプションは終了しました。請求書をお支払いいただくと${until}までご利用いただけます（更新はされません）。`,
    cancelled: (plan, date) => `${plan}は更新されず、契約は${date}に終了します。`,
    stillOwed: "未払いの料金は、引き続きお支払いいただく必要があります。",
    orSubscribe: "代わりに新しくご契約いただくこともできます。",
    noRenewal:
      "サブスクリプションは終了しており、更新されません。お支払い済みの期間が終わると、再度ご契約いただけます。",
  },
  uncovered: {
    subject: (site) => `【${site}】サブスクリプションは開始されません`,
    body: "サブスクリプションは、すでにお持ちのご利用期間の後に始まる予定でした。その期間が短縮されたため、サブスクリプションを終了しました。請求は発生していません。いつでも再度お申し込みいただけます。",
  },
  agreed: (time) => `${time}に、次の条件に同意いただきました。`,
  signInHint: (email) => `ご覧いただくには、${email}でログインしてください。パスワードは不要です。`,
  notices,
};
