import type { Messages } from "~/platform/i18n/catalogue";

export const notices: Messages["billing"]["notices"] = {
  welcome: {
    subject: ({ site }) => `Selamat datang di ${site}`,
    body: ({ plan }) => [
      `Terima kasih telah bergabung. Semua isi ${plan} kini terbuka untuk Anda.`,
      "Faktur Anda ada di halaman tagihan. Di sana Anda juga dapat mengganti paket atau membatalkan langganan.",
    ],
    action: "Mulai membaca",
  },
  paymentFailed: {
    subject: ({ site }) => `Pembayaran Anda ke ${site} gagal`,
    body: ({ plan }) => [`Kami tidak berhasil memproses pembayaran Anda untuk ${plan}.`],
    action: "Buka tagihan",
  },
  invoiceOverdue: {
    subject: ({ site }) => `Faktur Anda dari ${site} lewat jatuh tempo`,
    body: ({ plan }) => [`Faktur Anda untuk ${plan} belum dibayar hingga tanggal jatuh temponya.`],
    action: "Buka tagihan",
  },
  authenticationNeeded: {
    subject: ({ site }) => `Mohon konfirmasi pembayaran Anda ke ${site}`,
    body: ({ plan }) => [`Bank meminta Anda mengonfirmasi pembayaran untuk ${plan}.`],
    action: "Buka tagihan",
  },
  graceEnding: {
    subject: ({ site }) => `Akses Anda ke ${site} segera berakhir`,
    body: ({ plan, date }) => [
      `Pembayaran Anda untuk ${plan} belum dilunasi, sehingga akses Anda berakhir pada ${date}.`,
    ],
    action: "Buka tagihan",
  },
  accessEnded: {
    subject: ({ site }) => `Akses Anda ke ${site} telah berakhir`,
    body: ({ why }) => [why, "Akun dan kemajuan belajar Anda tetap tersimpan jika Anda ingin kembali."],
    action: "Buka tagihan",
  },
  paymentRecovered: {
    subject: ({ site }) => `Pembayaran Anda ke ${site} berhasil`,
    body: ({ plan }) => [`Terima kasih. Pembayaran Anda sudah diterima, dan semua isi ${plan} terbuka untuk Anda.`],
    action: "Lanjutkan membaca",
  },
  trialEnding: {
    subject: ({ site }) => `Uji coba Anda di ${site} segera berakhir`,
    body: ({ plan, price, date }) => [
      `Uji coba Anda berakhir pada ${date}. Setelah itu, biaya ${plan} adalah ${price}, dikurangi diskon jika ada.`,
      "Untuk melanjutkan, Anda tidak perlu melakukan apa pun. Jika membatalkan sebelum tanggal itu, Anda tidak dikenai biaya.",
    ],
    action: "Buka tagihan",
  },
  firstPaymentComing: {
    subject: ({ site }) => `Pembayaran pertama Anda ke ${site} segera ditagih`,
    body: ({ plan, price, date }) => [
      `Masa akses yang sudah Anda miliki hampir berakhir. Mulai ${date}, biaya ${plan} adalah ${price}, dikurangi diskon jika ada.`,
      "Untuk melanjutkan, Anda tidak perlu melakukan apa pun. Jika membatalkan sebelum tanggal itu, Anda tidak dikenai biaya.",
    ],
    action: "Buka tagihan",
  },
  renewalComing: {
    subject: ({ site }) => `Keanggotaan Anda di ${site} segera diperpanjang`,
    body: ({ plan, price, date }) => [
      `${plan} diperpanjang pada ${date} dengan biaya ${price}, dikurangi diskon jika ada.`,
      "Untuk melanjutkan, Anda tidak perlu melakukan apa pun. Anda dapat mengganti paket atau membatalkan sebelum tanggal itu.",
    ],
    action: "Buka tagihan",
  },
  cancellationConfirmed: {
    subject: ({ site }) => `Keanggotaan Anda di ${site} dibatalkan`,
    body: ({ plan, date }) => [
      `${plan} tidak akan diperpanjang. Akses Anda tetap berlaku hingga ${date}.`,
      "Jika berubah pikiran sebelum itu, Anda dapat mengurungkan pembatalan di halaman tagihan.",
    ],
    action: "Buka tagihan",
  },
  endScheduled: {
    subject: ({ site }) => `Keanggotaan Anda di ${site} memiliki tanggal berakhir`,
    body: ({ plan, date }) => [
      `${plan} berakhir pada ${date}. Sampai saat itu, paket diperpanjang dan ditagih seperti biasa.`,
    ],
    action: "Buka tagihan",
  },
};
