import type { Messages } from "~/platform/i18n/catalogue";

export const gifts: Messages["gifts"] = {
  title: "Hadiah",
  goToPage: "Buka hadiah Anda",
  heading: "Hadiahkan paket",
  fromPricing: "Hadiahkan paket",
  lead: "Bayar sekali, lalu dapatkan tautan untuk diberikan.",
  terms:
    "Tautan hanya dapat diklaim sekali, dan tidak kedaluwarsa. Masa hadiah dimulai saat diklaim, dan tidak pernah diperpanjang.",
  length: { month: (plan) => `${plan} selama sebulan`, year: (plan) => `${plan} selama setahun` },
  giftTitle: (gift) => `Hadiah: ${gift}`,
  give: { month: (price) => `Hadiahkan sebulan, ${price}`, year: (price) => `Hadiahkan setahun, ${price}` },
  bought: {
    waiting: "Belum diklaim",
    claimed: "Sudah diklaim",
    passItOn:
      "Berikan tautannya, atau biarkan kami mengirimkannya. Siapa pun yang memilikinya dapat mengklaim hadiah ini.",
    claimedOn: (date) => `Hadiah ini diklaim pada ${date}.`,
    link: "Tautan hadiah",
    address: "Alamat email penerima",
    mail: "Kirim hadiah",
    mailed: "Hadiah sedang dikirim lewat email.",
  },
  problems: {
    badAddress: "Itu tidak tampak seperti alamat email.",
    tooMany: "Alamat itu sudah dikirimi beberapa hadiah hari ini. Anda dapat memberikan tautannya sendiri.",
    notMailable: "Hadiah ini tidak dapat dikirim lagi.",
  },
  claim: {
    title: "Hadiah untuk Anda",
    action: "Klaim hadiah",
    signIn: "Masuk untuk mengklaim",
    goesTo: (email) => `Hadiah masuk ke akun ${email}, dan dimulai sekarang.`,
    unknown: "Hadiah itu tidak ada. Pastikan tautan Anda lengkap.",
    unavailable:
      "Maaf, hadiah belum dapat diklaim saat ini. Hadiahnya aman, jadi silakan coba lagi dalam beberapa menit.",
    obstacles: {
      yours: "Anda sudah mengklaim hadiah ini.",
      claimed: "Hadiah ini sudah diklaim.",
      unpaid: "Hadiah ini ditahan sampai pembayarannya selesai. Simpan tautannya, dan coba lagi nanti.",
      withdrawn: "Hadiah ini telah berakhir karena pembayarannya ditarik kembali atau tidak masuk.",
      subscribed:
        "Anda memiliki langganan, dan hadiah akan berjalan bersamaan dengannya. Simpan tautan ini untuk nanti: tautannya tidak kedaluwarsa. Untuk memakainya, batalkan langganan di halaman tagihan, lalu klaim setelah langganan berakhir.",
      hasPlan:
        "Anda sudah memiliki paket ini atau yang lebih tinggi, jadi masa hadiah akan terbuang jika diklaim sekarang. Simpan tautan ini untuk nanti: tautannya tidak kedaluwarsa. Klaim setelah akses Anda sekarang berakhir.",
    },
  },
  loss: {
    running: "Hadiah yang Anda klaim berakhir, dan tidak dapat diklaim lagi.",
    waiting:
      "Hadiah yang Anda beli tetap dapat diklaim. Simpan dulu tautannya, karena Anda tidak akan melihatnya lagi.",
  },
  mail: {
    bought: {
      subject: (title) => `Hadiah Anda sudah siap (${title})`,
      body: "Terima kasih. Berikan tautan ini, atau kirim lewat email dari halaman hadiah Anda:",
    },
    given: {
      subject: (site) => `Hadiah untuk Anda di ${site}`,
      body: (buyer, gift, site) => `${buyer} menghadiahkan ${gift} di ${site} untuk Anda. Anda tidak perlu kartu.`,
      action: "Lihat hadiah Anda",
      footnote: "Jika tidak menginginkannya, abaikan saja. Kami tidak memasukkan alamat Anda ke daftar apa pun.",
    },
    ending: {
      subject: (site) => `Hadiah Anda di ${site} segera berakhir`,
      body: (plan, date) =>
        `Hadiah ${plan} Anda berakhir pada ${date}. Hadiah ini tidak diperpanjang, dan tidak dikenai biaya.`,
      toStay: "Untuk melanjutkan, berlanggananlah paket yang sama sekarang. Anda baru membayar saat hadiah berakhir.",
    },
    back: {
      subject: (site) => `Hadiah Anda di ${site} aktif kembali`,
      body: (plan, date) =>
        `Sengketa pembayarannya telah selesai, dan Anda kembali memiliki ${plan} sampai ${date}. Hadiah ini tidak diperpanjang.`,
    },
    ended: {
      subject: (site) => `Hadiah Anda di ${site} telah berakhir`,
      body: (plan) => `Hadiah ${plan} Anda berakhir lebih awal karena pembayarannya dikembalikan atau disengketakan.`,
    },
  },
};
