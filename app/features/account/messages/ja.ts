import type { Messages } from "~/platform/i18n/catalogue";

export const account: Messages["account"] = {
  back: "アカウントに戻る",
  done: {
    emailChanged: "メールアドレスを変更し、ほかの端末からログアウトしました。",
    deviceEnded: "その端末からログアウトしました。",
    othersEnded: "ほかの端末からログアウトしました。",
  },
  profile: {
    title: "プロフィール",
    name: "お名前（任意）",
    language: "言語",
    newsletter: "新しい記事やコースのお知らせを受け取る",
    nameTooLong: (limit) => `${limit}文字以内で入力してください。`,
  },
  devices: {
    title: "ログイン中の端末",
    name: (browser, system) => `${system}の${browser}`,
    unknown: "不明なブラウザ",
    current: "この端末",
    signedIn: (date) => `${date}にログイン`,
    lastSeen: (time) => `最終利用：${time}`,
    endOne: (device) => `${device}からログアウト`,
    endOthers: "ほかのすべての端末からログアウト",
  },
  data: {
    title: "お客様のデータ",
    lead: "当サイトが保存しているデータをすべてダウンロードしたり、削除したりできます。",
    download: "データをダウンロード",
    delete: "アカウントを削除",
  },
  verify: {
    title: "ご本人確認",
    lead: (email) => `この操作には再ログインが必要です。${email} にお送りするコードを入力すると、続きに進めます。`,
    submit: "コードをメールで受け取る",
  },
  email: {
    change: "アドレスを変更",
    title: "メールアドレスの変更",
    lead: (email) =>
      `現在、ログインと領収書の受け取りには ${email} を使用しています。新しいアドレスにコードをお送りします。`,
    label: "新しいメールアドレス",
    submit: "コードを送信",
    sent: (email, validFor) => `${email} にコードをお送りしました。${validFor}分間、1回限り有効です。`,
    effects: "ほかの端末からはログアウトされます。チームと未回答の招待は、新しいアドレスに引き継がれます。",
    confirm: "アドレスを変更する",
    startAgain: "コードを再送する、または別のアドレスを使う",
    problems: {
      sameAddress: "現在のアドレスと同じです。",
      ownerAddress:
        "このアカウントはサイトの運営者です。先に site.yaml の owners に新しいアドレスを追加し、サイトを再起動してください。",
      tooMany: "コードの送信回数が上限に達しました。",
      taken:
        "このアドレスには別のアカウントがあります。ここで使うには、先にそのアカウントにログインして削除してください。",
    },
  },
  deletion: {
    title: "アカウントの削除",
    lead: (email) => `${email} のアカウントを直ちに削除します。元に戻すことはできません。`,
    heading: "削除すると",
    consequences: {
      subscription: "サブスクリプションは直ちに終了し、更新されません。お支払い済みの期間分は自動では返金されません。",
      otherSubscription:
        "当サイトのプラン以外のサブスクリプションは継続されます。先にお支払いページで解約してください。",
      purchase: (title) => `購入済みの「${title}」を利用できなくなります。自動では返金されません。`,
      complimentary: "無償でのご利用は終了します。",
      data: "登録情報、ログイン情報、コースの進捗、レビューのメッセージは削除されます。新しいアカウントには引き継がれません。",
      stripe: "Stripeには、お客様とお支払いに関する記録が残ります。",
    },
    refunds: (owner) => `返金をご希望の場合は、削除の前に ${owner} までご連絡ください。`,
    agree: "元に戻せないことを理解しました",
    submit: "アカウントを完全に削除する",
    keep: "削除しない",
    problems: {
      notAgreed: "削除するには、チェックを入れてください。",
      owner:
        "このアカウントはサイトの運営者です。削除するには、先に site.yaml の owners からこのアドレスを外してください。",
      busy: "サイトが混み合っているため、削除されませんでした。1分ほどしてからもう一度お試しください。",
    },
    doneTitle: "アカウントを削除しました",
    done: "サブスクリプションがある場合は解約を進めています。確認のメールをお送りします。またのご利用をお待ちしております。",
    home: "ホームへ",
  },
  mail: {
    code: {
      subject: (site) => `【${site}】新しいメールアドレスの確認`,
      body: "アカウントをこのアドレスに変更するには、お手続き中のページでこのコードを入力してください。",
      footnote: (validFor) =>
        `コードは${validFor}分間、1回限り有効です。お心当たりがない場合は、コードを誰にも教えず、このメールを破棄してください。`,
    },
    changed: {
      subject: (site) => `【${site}】メールアドレスが変更されました`,
      body: (email) => `今後、ログインと領収書の受け取りには ${email} を使用します。`,
      notYou: (owner) => `お心当たりがない場合は、至急 ${owner} までご連絡ください。`,
    },
    deleted: {
      subject: (site) => `【${site}】アカウントを削除しました`,
      body: "アカウントを削除しました。サブスクリプションがある場合は解約を進めています。",
      questions: (owner) => `お心当たりがない場合や、再び請求があった場合は、${owner} までご連絡ください。`,
    },
  },
};
